<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.core.spi</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Core SPI</name>
  <description>What the core asks of the authorization bundle and the vault.</description>

  <properties>
    <bundle.exports>io.atalaya.core.spi</bundle.exports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.store</artifactId>
    </dependency>
  </dependencies>
</project>
