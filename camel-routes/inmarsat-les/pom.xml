<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.route.inmarsat.les</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Inmarsat-C LES route</name>
  <description>The lines between land earth stations and the centre.</description>

  <dependencies>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.api</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.camel.runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.elb</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.simulator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.codec.inmarsat</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
