<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.carrier.archetype</artifactId>
  <name>Atalaya :: Carrier archetype</name>
  <description>Makes a working binary carrier to start from: link, codec, commands, settings, tests and KAR.</description>

  <build>
    <resources>
      <!-- The templates' placeholders are for the archetype plugin to fill. -->
      <resource>
        <directory>src/main/resources/archetype-resources</directory>
        <targetPath>archetype-resources</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources/META-INF</directory>
        <targetPath>META-INF</targetPath>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
