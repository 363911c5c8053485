<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>io.flashline</groupId><artifactId>flashline</artifactId><version>0.3.0</version></parent>
  <artifactId>flashline-device-io</artifactId>
  <description>One card: ATA commands and sectors, SAT, Linux, bulk I/O and simulated cards</description>

  <properties>
    <!-- For the profile "mutants". -->
    <targetClasses>*.linux.Guard,*.linux.LinuxPort,*.linux.SlotGrants,*.disk.EitherPort,*.bulk.Markers</targetClasses>
    <targetTests>io.flashline.*</targetTests>
  </properties>

  <dependencies>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId></dependency>
  </dependencies>
</project>
