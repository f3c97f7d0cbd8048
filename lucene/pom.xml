<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.nearfind</groupId>
    <artifactId>nearfind-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nearfind-lucene</artifactId>
  <name>nearfind lucene</name>
  <description>A field and a query for a Lucene index of your own.</description>

  <properties>
    <module.name>dev.nearfind.lucene</module.name>
    <!-- The seed of Lucene's test framework, which picks codecs, merges and our random cases. -->
    <tests.seed>5EED</tests.seed>
    <test.jvm.flags>-XX:TieredStopAtLevel=1 -Dtests.seed=${tests.seed}</test.jvm.flags>
  </properties>

  <dependencies>
    <!-- The host chooses the version of Lucene. -->
    <dependency>
      <groupId>dev.nearfind</groupId>
      <artifactId>nearfind-engine</artifactId>
      <exclusions>
        <exclusion>
          <groupId>org.apache.lucene</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-highlighter</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-test-framework</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Lucene's test framework is built on JUnit 4. -->
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
