<?xml version="1.0" encoding="UTF-8"?>
<featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0">
  <bundleReplacements>
    <!-- An earlier release's KAR runs this release's carrier, so that it and the feature never run two. -->
    <bundle originalUri="mvn:io.atalaya/io.atalaya.route.ais/[1,${project.version})" replacement="mvn:io.atalaya/io.atalaya.route.ais/${project.version}" mode="maven"/>
    <bundle originalUri="mvn:io.atalaya/io.atalaya.route.iridium.mail/[1,${project.version})" replacement="mvn:io.atalaya/io.atalaya.route.iridium.mail/${project.version}" mode="maven"/>
    <bundle originalUri="mvn:io.atalaya/io.atalaya.route.naf.intake/[1,${project.version})" replacement="mvn:io.atalaya/io.atalaya.route.naf.intake/${project.version}" mode="maven"/>
    <bundle originalUri="mvn:io.atalaya/io.atalaya.route.flux.intake/[1,${project.version})" replacement="mvn:io.atalaya/io.atalaya.route.flux.intake/${project.version}" mode="maven"/>
    <!-- Karaf's SSH server takes our Bouncy Castle, so that the archive holds one. -->
    <bundle originalUri="mvn:org.bouncycastle/bcprov-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}" mode="maven"/>
    <bundle originalUri="mvn:org.bouncycastle/bcpkix-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcpkix-jdk18on/${bouncycastle.version}" mode="maven"/>
    <bundle originalUri="mvn:org.bouncycastle/bcutil-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcutil-jdk18on/${bouncycastle.version}" mode="maven"/>
  </bundleReplacements>
</featuresProcessing>
