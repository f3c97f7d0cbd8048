<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.nearfind</groupId>
    <artifactId>nearfind-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nearfind-engine</artifactId>
  <name>nearfind engine</name>
  <description>Exact and approximate matching, and the Lucene store that nominates candidates.</description>

  <properties>
    <module.name>dev.nearfind.engine</module.name>
    <test.jvm.flags>--add-modules jdk.incubator.vector</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing of the matchers and the filter. The report is in target/pit-reports. -->
    <profile>
      <id>mutation</id>
      <properties>
        <targetClasses>dev.nearfind.match.exact.*,dev.nearfind.match.edit.*,dev.nearfind.store.filter.*</targetClasses>
        <targetTests>dev.nearfind.match.exact.*,dev.nearfind.match.edit.*,dev.nearfind.store.filter.*,*.WorkTest,*.AgainstOracleTest</targetTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <threads>2</threads>
              <timeoutConstant>2000</timeoutConstant>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <argLine>-Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=1 --add-modules=jdk.incubator.vector -Dseeds=40</argLine>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
