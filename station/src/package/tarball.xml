<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>tarball</id>
  <formats><format>tar.gz</format></formats>
  <fileSets>
    <fileSet><directory>..</directory><outputDirectory>.</outputDirectory><includes><include>flashline</include></includes><fileMode>0755</fileMode></fileSet>
    <fileSet><directory>..</directory><outputDirectory>.</outputDirectory><includes><include>README.md</include><include>docs/**</include></includes></fileSet>
    <fileSet>
      <directory>target</directory><outputDirectory>.</outputDirectory>
      <includes><include>quarkus-app/**</include><include>hub-app/**</include></includes>
      <excludes><exclude>hub-app/lib/**</exclude></excludes>
      <fileMode>0644</fileMode>
    </fileSet>
    <!-- A link, since the hub's libraries are the station's. -->
    <fileSet><directory>src/package/hub-app</directory><outputDirectory>hub-app</outputDirectory></fileSet>
  </fileSets>
</assembly>
