<?xml version="1.0" encoding="UTF-8"?>
<features name="${artifactId}-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="${artifactId}" version="${project.version}">
    <bundle>mvn:${groupId}/${artifactId}/${project.version}</bundle>
  </feature>
</features>
