<?xml version="1.0" encoding="UTF-8"?>
<features name="atalaya-ais-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="atalaya-ais-kar" version="${project.version}" description="AIS as a second witness">
    <feature>atalaya-watch</feature>
    <bundle>mvn:${project.groupId}/${project.artifactId}/${project.version}</bundle>
  </feature>
</features>
