<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>io.flashline</groupId><artifactId>flashline</artifactId><version>0.3.0</version></parent>
  <artifactId>flashline-ui</artifactId>
  <description>Qute templates, their view records, CSS and JavaScript</description>

  <properties>
    <!-- For the profile "mutants". -->
    <targetClasses>none</targetClasses>
    <targetTests>none</targetTests>
  </properties>

  <dependencies>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-qute</artifactId></dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId><artifactId>htmx.org</artifactId><version>2.0.10</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId><artifactId>htmx-ext-sse</artifactId><version>2.2.2</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId><artifactId>ace-builds</artifactId><version>1.41.0</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
</project>
