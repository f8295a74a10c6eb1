<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.route.serial.link</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Serial link route</name>
  <description>The inspector's cable: identification, the memory download and its report.</description>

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
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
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
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.shell.spi</artifactId>
    </dependency>
  </dependencies>
</project>
