<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.nearfind</groupId>
    <artifactId>nearfind-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nearfind-cli</artifactId>
  <name>nearfind cli</name>
  <description>The nearfind command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.nearfind</groupId>
      <artifactId>nearfind-indexer</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
