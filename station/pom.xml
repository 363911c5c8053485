<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>io.flashline</groupId><artifactId>flashline</artifactId><version>0.3.0</version></parent>
  <artifactId>flashline-station</artifactId>
  <description>The Quarkus app and the command line</description>

  <properties>
    <argLine>-Djava.util.logging.manager=org.jboss.logmanager.LogManager</argLine>
    <!-- For the profile "mutants". -->
    <targetClasses>*.lending.Lender,*.lending.Borrower,*.lending.Ledger</targetClasses>
    <targetTests>*.lending.*</targetTests>
  </properties>

  <dependencies>
    <!-- Java opens the jars in this order until it finds a class, so what every command needs comes first. -->
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId></dependency>
    <dependency><groupId>io.flashline</groupId><artifactId>flashline-recipes</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>io.flashline</groupId><artifactId>flashline-ui</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-rest-jackson</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-rest-qute</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-rest-csrf</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-hibernate-orm-panache</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-jdbc-h2</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-jdbc-postgresql</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-flyway</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-flyway-postgresql</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-security</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-oidc</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-elytron-security-common</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-smallrye-openapi</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-smallrye-health</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-micrometer-registry-prometheus</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-web-dependency-locator</artifactId></dependency>
    <dependency><groupId>com.ghgande</groupId><artifactId>j2mod</artifactId><version>3.3.0</version><exclusions><exclusion><groupId>com.fazecast</groupId><artifactId>jSerialComm</artifactId></exclusion><exclusion><groupId>org.slf4j</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.eclipse.angus</groupId><artifactId>angus-mail</artifactId><version>2.0.5</version></dependency>
    <!-- The PostgreSQL driver's annotations, without which the compiler warns. -->
    <dependency><groupId>org.checkerframework</groupId><artifactId>checker-qual</artifactId><version>3.52.1</version><scope>provided</scope></dependency>
    <dependency><groupId>com.google.zxing</groupId><artifactId>core</artifactId><version>3.5.4</version></dependency>
    <dependency><groupId>org.apache.pdfbox</groupId><artifactId>pdfbox</artifactId><version>3.0.8</version></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-junit</artifactId><scope>test</scope></dependency>
    <dependency><groupId>io.rest-assured</groupId><artifactId>rest-assured</artifactId><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.mockito</groupId><artifactId>mockito-core</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.seleniumhq.selenium</groupId><artifactId>selenium-chrome-driver</artifactId><version>4.53.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.deque.html.axe-core</groupId><artifactId>selenium</artifactId><version>4.11.1</version><scope>test</scope><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>com.standardwebhooks</groupId><artifactId>standardwebhooks</artifactId><version>1.3.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.networknt</groupId><artifactId>json-schema-validator</artifactId><version>2.0.8</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId><artifactId>quarkus-maven-plugin</artifactId><version>${quarkus.version}</version>
        <executions>
          <execution><id>station</id><goals><goal>build</goal></goals></execution>
          <!-- The hub is a second build, with its own database kind and without the line's beans. -->
          <execution>
            <id>hub</id>
            <goals><goal>build</goal></goals>
            <configuration>
              <systemProperties>
                <flashline.role>hub</flashline.role>
                <quarkus.arc.exclude-types>io.flashline.line.**,io.flashline.demo.line.**</quarkus.arc.exclude-types>
                <quarkus.datasource.db-kind>postgresql</quarkus.datasource.db-kind>
                <quarkus.flyway.locations>db/migration,db/hub</quarkus.flyway.locations>
                <quarkus.package.output-directory>hub-app</quarkus.package.output-directory>
              </systemProperties>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId><version>3.2.0</version>
        <executions>
          <execution>
            <id>prepare</id><phase>package</phase><goals><goal>run</goal></goals>
            <configuration><target><exec executable="sh"><arg file="../flashline"/><arg value="--prepare"/></exec></target></configuration>
          </execution>
        </executions>
      </plugin>
      <!-- DescriptionIT runs the generator as a program: its jar has its own copies of our libraries in it. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase><goals><goal>copy</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem><groupId>org.openapitools</groupId><artifactId>openapi-generator-cli</artifactId><version>7.27.0</version></artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}</outputDirectory><stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- The lab takes longest, and this begins it early. -->
          <runOrder>alphabetical</runOrder>
          <argLine>${argLine} -Dflashline.fork=${surefire.forkNumber} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <!-- The servers under test live for seconds, in which the optimising compiler only costs. -->
          <environmentVariables><FLASHLINE_JAVA_OPTIONS>-XX:TieredStopAtLevel=1</FLASHLINE_JAVA_OPTIONS></environmentVariables>
        </configuration>
        <executions><execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>slow</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>keycloak</id><phase>pre-integration-test</phase><goals><goal>copy</goal></goals>
                <configuration>
                  <artifactItems>
                    <artifactItem><groupId>org.keycloak</groupId><artifactId>keycloak-quarkus-dist</artifactId><version>26.4.7</version><type>tar.gz</type></artifactItem>
                  </artifactItems>
                  <outputDirectory>${project.build.directory}</outputDirectory><stripVersion>true</stripVersion>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>packages</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.cyclonedx</groupId><artifactId>cyclonedx-maven-plugin</artifactId><version>2.9.3</version>
            <executions>
              <execution>
                <phase>prepare-package</phase><goals><goal>makeBom</goal></goals>
                <configuration>
                  <projectType>application</projectType><outputFormat>json</outputFormat><outputName>sbom.cdx</outputName>
                  <includeProvidedScope>false</includeProvidedScope><skipAttach>true</skipAttach>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase><goals><goal>run</goal></goals>
                <configuration>
                  <target>
                    <property name="home" location="target/flashline-${project.version}"/>
                    <delete dir="${home}" removeNotFollowedSymlinks="true"/>
                    <copy todir="${home}">
                      <fileset dir=".." includes="flashline README.md docs/"/>
                      <fileset dir="target" includes="quarkus-app/ hub-app/" excludes="hub-app/lib/ **/*.jsa"/>
                      <fileset dir="target" includes="sbom.cdx.json"/>
                    </copy>
                    <!-- The unit, the udev rules and a configuration, for a station that is installed by hand. -->
                    <copy todir="${home}/system"><fileset dir="src/package/root"/></copy>
                    <java sourcefile="src/package/tools/LibraryNotices.java" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                      <arg file="${home}/sbom.cdx.json"/><arg file="${home}/quarkus-app/lib"/><arg file="${home}/NOTICES"/>
                    </java>
                    <java sourcefile="src/package/tools/ManPages.java" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                      <arg file="${home}/system/usr/share/man/man1"/>
                    </java>
                    <property name="shared" location="${home}/system/usr/share"/>
                    <copy todir="${shared}/doc/flashline">
                      <fileset dir="src/package" includes="copyright changelog"/>
                      <filterset><filter token="VERSION" value="${project.version}"/></filterset>
                    </copy>
                    <apply executable="gzip" parallel="true" failonerror="true">
                      <arg value="-9n"/><fileset dir="${shared}" includes="man/ doc/*/changelog"/>
                    </apply>
                    <chmod file="${home}/flashline" perm="755"/>
                    <!-- The hub's libraries are the station's. -->
                    <symlink link="${home}/hub-app/lib" resource="../quarkus-app/lib"/>
                    <exec executable="tar" dir="target" failonerror="true">
                      <arg line="--owner=0 --group=0 --mode=a+rX -czf flashline-${project.version}.tar.gz flashline-${project.version}"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.vafer</groupId><artifactId>jdeb</artifactId><version>1.15</version>
            <executions>
              <execution>
                <phase>package</phase><goals><goal>jdeb</goal></goals>
                <configuration>
                  <deb>${project.build.directory}/flashline_${project.version}_all.deb</deb>
                  <controlDir>${project.basedir}/src/package/control</controlDir>
                  <compression>gzip</compression><attach>false</attach>
                  <dataSet>
                    <data>
                      <type>archive</type><src>${project.build.directory}/flashline-${project.version}.tar.gz</src>
                      <excludes>**/hub-app/lib,*/system/**</excludes>
                      <mapper><type>perm</type><strip>1</strip><prefix>/usr/lib/flashline</prefix><user>root</user><group>root</group></mapper>
                    </data>
                    <data><type>link</type><linkName>/usr/lib/flashline/hub-app/lib</linkName><linkTarget>../quarkus-app/lib</linkTarget></data>
                    <data><type>link</type><linkName>/usr/bin/flashline</linkName><linkTarget>../lib/flashline/flashline</linkTarget></data>
                    <data><type>directory</type><src>${project.build.directory}/flashline-${project.version}/system</src><excludes>etc/**</excludes></data>
                    <data>
                      <type>file</type><src>${project.basedir}/src/package/root/etc/flashline/station.yaml</src><conffile>true</conffile>
                      <mapper><type>perm</type><prefix>/etc/flashline</prefix><filemode>640</filemode></mapper>
                    </data>
                  </dataSet>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Dev mode needs qute-debug, and some mirrors of Maven Central lack the platform's version. -->
    <profile>
      <id>dev</id>
      <dependencies>
        <dependency>
          <groupId>io.quarkus</groupId><artifactId>quarkus-qute</artifactId>
          <exclusions><exclusion><groupId>io.quarkus.qute</groupId><artifactId>qute-debug</artifactId></exclusion></exclusions>
        </dependency>
        <dependency><groupId>io.quarkus.qute</groupId><artifactId>qute-debug</artifactId><version>3.34.1</version></dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
