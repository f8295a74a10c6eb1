<?xml version="1.0" encoding="UTF-8"?>
<features name="atalaya-iridium-mail-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="atalaya-iridium-mail-kar" version="${project.version}" description="Iridium's sessions by e-mail">
    <bundle>mvn:${project.groupId}/${project.artifactId}/${project.version}</bundle>
  </feature>
</features>
