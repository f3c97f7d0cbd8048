<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.nearfind</groupId>
    <artifactId>nearfind-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nearfind-opensearch</artifactId>
  <name>nearfind opensearch</name>
  <description>A field type and a query for exact and approximate matching.</description>

  <properties>
    <opensearch.version>3.9.0</opensearch.version>
    <!-- The Lucene of that OpenSearch. -->
    <lucene.version>10.5.1</lucene.version>
    <node.home>${project.build.directory}/node</node.home>
    <test.jvm.flags>-XX:TieredStopAtLevel=1</test.jvm.flags>
  </properties>

  <!-- A node refuses a plugin with a class that the node has itself, so those are all provided. -->
  <dependencies>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.nearfind</groupId>
      <artifactId>nearfind-lucene</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- For the table of options and the reader of lists. -->
    <dependency>
      <groupId>dev.nearfind</groupId>
      <artifactId>nearfind-indexer</artifactId>
      <exclusions>
        <exclusion>
          <groupId>org.apache.lucene</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.luben</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>

    <!-- The rest of the node that the tests start. -->
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch-plugin-classloader</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch-agent-policy</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch-agent-bootstrap</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
      <version>2.25.5</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opensearch.plugin</groupId>
      <artifactId>transport-netty4-client</artifactId>
      <version>${opensearch.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- target/nearfind-opensearch.zip is the plugin. -->
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>plugin.xml</descriptor>
              </descriptors>
              <finalName>nearfind-opensearch</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- target/node has the jars of a small OpenSearch installation. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>node-lib</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <outputDirectory>${node.home}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>node-transport</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>transport-netty4-client,opensearch-netty4</includeArtifactIds>
              <outputDirectory>${node.home}/modules/transport-netty4</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>node-netty</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeGroupIds>io.netty</includeGroupIds>
              <outputDirectory>${node.home}/modules/transport-netty4</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The node's tests install the zip, so they run after it is made. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>node</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>*IT</test>
              <systemPropertyVariables>
                <opensearch.version>${opensearch.version}</opensearch.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
