<?xml version="1.0" encoding="UTF-8"?>
<features name="atalaya-flux-intake-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="atalaya-flux-intake-kar" version="${project.version}" description="Foreign positions and responses, in FLUX from the bridge">
    <bundle>mvn:${project.groupId}/${project.artifactId}/${project.version}</bundle>
  </feature>
</features>
