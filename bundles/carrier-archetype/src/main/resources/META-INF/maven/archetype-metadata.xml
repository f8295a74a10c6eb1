<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor name="atalaya-carrier" xmlns="http://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0">
  <requiredProperties>
    <requiredProperty key="carrier">
      <validationRegex>[a-z][a-z0-9]*</validationRegex>
    </requiredProperty>
    <requiredProperty key="atalayaVersion">
      <defaultValue>${project.version}</defaultValue>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory>src/main/resources</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory>src/main/feature</directory>
    </fileSet>
  </fileSets>
</archetype-descriptor>
