<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.flashline</groupId>
  <artifactId>flashline</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Flashline</name>
  <description>The provisioning and preformat station for industrial flash</description>

  <modules>
    <module>device-io</module>
    <module>recipes</module>
    <module>ui</module>
    <module>station</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <strict>true</strict>
    <forkCount>2</forkCount>
    <excludedGroups>slow</excludedGroups>
    <quarkus.version>3.33.2</quarkus.version>
    <surefire.version>3.5.4</surefire.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- The platform's 2.4.240 rejects valid inserts under a CHECK once the creating connection closes. -->
      <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.5.252</version></dependency>
      <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.19.1</version></dependency>
      <dependency><groupId>org.tukaani</groupId><artifactId>xz</artifactId><version>1.12</version></dependency>
      <dependency><groupId>com.github.luben</groupId><artifactId>zstd-jni</artifactId><version>1.5.7-28</version></dependency>
      <dependency>
        <groupId>io.quarkus</groupId><artifactId>quarkus-bom</artifactId><version>${quarkus.version}</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Here, so that "mvn quarkus:dev" finds it. -->
        <plugin><groupId>io.quarkus</groupId><artifactId>quarkus-maven-plugin</artifactId><version>${quarkus.version}</version></plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
          <!-- Otherwise Java makes classes at the first use of each "+", which slows a command, and fails when memory has run out. -->
          <configuration><compilerArgument>-XDstringConcat=inline</compilerArgument></configuration>
        </plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
        <plugin><artifactId>maven-surefire-plugin</artifactId><version>${surefire.version}</version></plugin>
        <plugin><artifactId>maven-failsafe-plugin</artifactId><version>${surefire.version}</version></plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
          <configuration>
            <java>
              <includes><include>src/*/java/**/*.java</include><include>src/package/tools/*.java</include></includes>
              <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The launcher builds with -Dquick: someone who only wants to run the station needs no linters. -->
    <profile>
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <!-- A second compilation of the source. The goal "compile" would hand its classes to the next module. -->
                <id>error-prone</id><phase>verify</phase><goals><goal>testCompile</goal></goals>
                <configuration>
                  <skip>false</skip><compileSourceRoots>${project.build.sourceDirectory}</compileSourceRoots>
                  <outputDirectory>${project.build.directory}/error-prone</outputDirectory>
                  <failOnWarning>${strict}</failOnWarning>
                  <compilerArgs>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <!-- Sectors are byte arrays that nothing compares as records; summaries here are often one phrase; the hint for deprecated methods needs a library of annotations; enums of registers stand in the order of their codes. -->
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:ExternalInitAnnotations=jakarta.persistence.Entity,picocli.CommandLine.Command -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Parameters,picocli.CommandLine.Option,picocli.CommandLine.Mixin,picocli.CommandLine.Spec -Xep:ArrayRecordComponent:OFF -Xep:MissingSummary:OFF -Xep:InlineMeSuggester:OFF -Xep:EnumOrdinal:OFF</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>
            <executions><execution><phase>verify</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/.mvn/checkstyle.xml</configLocation>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
              <consoleOutput>true</consoleOutput>
            </configuration>
            <executions><execution><phase>verify</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>no-tests</id>
      <activation><property><name>skipTests</name></property></activation>
      <properties><maven.test.skip>true</maven.test.skip></properties>
    </profile>
    <!-- docs/architecture.md says how to run it. -->
    <profile>
      <id>mutants</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId><artifactId>pitest-maven</artifactId><version>1.30.2</version>
            <dependencies>
              <dependency><groupId>org.pitest</groupId><artifactId>pitest-junit5-plugin</artifactId><version>1.2.3</version></dependency>
            </dependencies>
            <configuration>
              <targetClasses>${targetClasses}</targetClasses><targetTests>${targetTests}</targetTests>
              <threads>2</threads><failWhenNoMutations>false</failWhenNoMutations><outputFormats>CSV,HTML</outputFormats>
              <jvmArgs><arg>-XX:TieredStopAtLevel=1</arg><arg>-XX:+UseSerialGC</arg></jvmArgs>
            </configuration>
            <executions><execution><phase>test</phase><goals><goal>mutationCoverage</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The checks that take too long for .ci/run, and no others. -->
    <profile>
      <id>slow</id>
      <properties><groups>slow</groups><excludedGroups>none</excludedGroups></properties>
    </profile>
    <!-- .ci/compatibility builds the released jars, and names their folder. -->
    <profile>
      <id>compatibility</id>
      <activation><property><name>released.jars</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId><artifactId>japicmp-maven-plugin</artifactId><version>0.27.0</version>
            <configuration>
              <oldVersion><file><path>${released.jars}/${project.artifactId}.jar</path></file></oldVersion>
              <newVersion><file><path>${project.build.directory}/${project.build.finalName}.jar</path></file></newVersion>
              <parameter>
                <onlyModified>true</onlyModified>
                <excludes>
                  <exclude>*.internal</exclude>
                  <!-- Members of an interface count as public, although no program could name this one. -->
                  <exclude>io.flashline.files.Sheet$*</exclude>
                </excludes>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
              </parameter>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>cmp</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
