<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.route.http.api</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: HTTP API</name>
  <description>The HTTP API, metrics, and the server of the console.</description>

  <properties>
    <bundle.embeds>micrometer-*,prometheus-*,HdrHistogram,LatencyUtils,snakeyaml</bundle.embeds>
    <bundle.imports>io.atalaya.*,com.google.gson.*,org.apache.camel.*,org.slf4j.*,org.osgi.*,${jdk.imports},!*</bundle.imports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.camel.runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.files</artifactId>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.http.spi</artifactId>
    </dependency>
  </dependencies>
</project>
