<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.basedir}/plugin-descriptor.properties</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>${project.basedir}/../LICENSE</source>
    </file>
    <file>
      <source>${project.basedir}/../NOTICE</source>
    </file>
  </files>
  <!-- The terms of the bundled jars that carry none. -->
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../dist/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
      <includes>
        <include>juniversalchardet.txt</include>
        <include>xz.txt</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet/>
  </dependencySets>
</assembly>
