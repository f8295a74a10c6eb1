<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.watch</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Watch</name>
  <description>Tells the duty officer what needs attention.</description>

  <properties>
    <bundle.embeds>jts-core</bundle.embeds>
    <bundle.imports>io.atalaya.*,com.google.gson.*,jakarta.jms,org.apache.camel.*,org.osgi.framework,org.slf4j,!*</bundle.imports>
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
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.camel.runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>
</project>
