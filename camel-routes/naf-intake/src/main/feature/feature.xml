<?xml version="1.0" encoding="UTF-8"?>
<features name="atalaya-naf-intake-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="atalaya-naf-intake-kar" version="${project.version}" description="Foreign vessels' positions, in NAF over HTTP">
    <bundle>mvn:${project.groupId}/${project.artifactId}/${project.version}</bundle>
  </feature>
</features>
