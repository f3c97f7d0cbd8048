<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.nearfind</groupId>
    <artifactId>nearfind-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nearfind-indexer</artifactId>
  <name>nearfind indexer</name>
  <description>Finds files, reads them into text, and keeps an index up to date with them.</description>

  <properties>
    <module.name>dev.nearfind.indexer</module.name>
    <!-- The tests feed Lucene damaged files, and must see what users would. -->
    <test.jvm.flags>-da:org.apache.lucene...</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.nearfind</groupId>
      <artifactId>nearfind-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.22.0</version>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.6.0-1</version>
    </dependency>
    <dependency>
      <groupId>com.github.albfernandez</groupId>
      <artifactId>juniversalchardet</artifactId>
      <version>2.5.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
