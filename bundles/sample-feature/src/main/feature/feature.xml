<?xml version="1.0" encoding="UTF-8"?>
<features name="atalaya-sample-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="atalaya-sample" version="${project.version}" description="Remarks on vessels">
    <bundle>mvn:${project.groupId}/${project.artifactId}/${project.version}</bundle>
  </feature>
</features>
