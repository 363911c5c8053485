<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>io.flashline</groupId><artifactId>flashline</artifactId><version>0.3.0</version></parent>
  <artifactId>flashline-recipes</artifactId>
  <description>What is done to a card: catalog, recipes, steps, the run and its record</description>

  <properties>
    <!-- For the profile "mutants". -->
    <targetClasses>*.run.Limit,*.run.Gauges,*.run.Runner,*.erase.Proof,*.steps.Vitals,*.catalog.Measurement,*.pool.Pools,*.pool.PoolJournal,*.pool.PoolLoans</targetClasses>
    <targetTests>*.run.Production*,*.run.Retest*,*.run.Proof*,*.run.Gauges*,*.run.Nvme*,*.run.EmmcBoot*,*.run.SdAndEmmc*,*.run.SlotOrCard*,*.run.StandardLimits*,*.run.Safeguards*,*.run.Underway*,*.run.Runner*,*.run.Outgoing*,*.run.PowerCycle*,*.run.FirstContact*,*.run.SharedLink*,*.steps.Preformat*,*.smart.Readings*,*.steps.StepsTest,*.pool.*</targetTests>
  </properties>

  <dependencies>
    <dependency><groupId>io.flashline</groupId><artifactId>flashline-device-io</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.datatype</groupId><artifactId>jackson-datatype-jsr310</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.dataformat</groupId><artifactId>jackson-dataformat-csv</artifactId></dependency>
    <dependency><groupId>org.yaml</groupId><artifactId>snakeyaml</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></dependency>
    <dependency><groupId>commons-io</groupId><artifactId>commons-io</artifactId></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.15.0</version></dependency>
    <dependency><groupId>org.tukaani</groupId><artifactId>xz</artifactId></dependency>
    <dependency><groupId>com.github.luben</groupId><artifactId>zstd-jni</artifactId></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version></dependency>
    <!-- Only its number formats are used. -->
    <dependency>
      <groupId>org.apache.poi</groupId><artifactId>poi</artifactId><version>5.5.1</version>
      <exclusions>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-collections4</artifactId></exclusion>
      </exclusions>
    </dependency>
    <!-- Without somewhere to log, POI says so in a command's output. -->
    <dependency><groupId>org.apache.logging.log4j</groupId><artifactId>log4j-to-jul</artifactId><version>2.25.4</version><scope>runtime</scope></dependency>
    <dependency><groupId>com.github.albfernandez</groupId><artifactId>juniversalchardet</artifactId><version>2.5.2</version></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><version>0.20.2</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src/main/filtered</directory><filtering>true</filtering></resource>
    </resources>
  </build>
</project>
