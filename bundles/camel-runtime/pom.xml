<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.atalaya</groupId>
    <artifactId>atalaya-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>io.atalaya.camel.runtime</artifactId>
  <packaging>bundle</packaging>
  <name>Atalaya :: Camel runtime</name>
  <description>Camel and Netty as one bundle, and the service that runs routes.</description>

  <properties>
    <bundle.exports>io.atalaya.camel.runtime,org.apache.camel.*;version=${camel.version},io.netty.*,jakarta.mail.*,jakarta.activation,org.springframework.jms.*,org.springframework.transaction.*,org.springframework.beans.factory</bundle.exports>
    <bundle.imports>io.atalaya.api.*,jakarta.jms,jakarta.persistence,jakarta.persistence.criteria,jakarta.persistence.metamodel,jakarta.persistence.spi,org.slf4j.*,org.osgi.framework,${jdk.imports},!*</bundle.imports>
    <bundle.embeds>*;scope=compile|runtime;groupId=!io.atalaya|org.slf4j|jakarta.jms|jakarta.persistence</bundle.embeds>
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
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-core-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-core-languages</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-direct</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-timer</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-netty</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-jpa</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-jms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-file</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-mail</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-netty-http</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-jakarta-server</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
