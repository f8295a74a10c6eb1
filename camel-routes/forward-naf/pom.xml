<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.route.forward.naf</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: NAF forwarding</name>
  <description>Forwards positions in the North Atlantic Format.</description>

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
      <artifactId>io.atalaya.forwarding</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.elb</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.camel.runtime</artifactId>
    </dependency>
  </dependencies>
</project>
