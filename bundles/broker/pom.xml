<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.broker</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Broker</name>
  <description>The VMS bus: an embedded Artemis that speaks AMQP, MQTT and Core.</description>

  <properties>
    <bundle.imports>io.atalaya.*,jakarta.jms,org.apache.karaf.shell.*,org.slf4j.*,org.osgi.framework,${jdk.imports},!*</bundle.imports>
    <bundle.embeds>*;scope=compile|runtime;groupId=!io.atalaya|org.slf4j|jakarta.jms</bundle.embeds>
  </properties>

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
      <groupId>jakarta.jms</groupId>
      <artifactId>jakarta.jms-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-jakarta-server</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-amqp-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-mqtt-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.mqttv5.client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.qpid</groupId>
      <artifactId>protonj2-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.atalaya</groupId>
      <artifactId>io.atalaya.shell.spi</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
