<?xml version="1.0" encoding="UTF-8"?>
<featuresProcessing xmlns="http://karaf.apache.org/xmlns/features-processing/v1.0.0">
  <!-- Karaf's SSH server takes our Bouncy Castle, so that the archive holds one. -->
  <bundleReplacements>
    <bundle originalUri="mvn:org.bouncycastle/bcprov-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}" mode="maven"/>
    <bundle originalUri="mvn:org.bouncycastle/bcpkix-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcpkix-jdk18on/${bouncycastle.version}" mode="maven"/>
    <bundle originalUri="mvn:org.bouncycastle/bcutil-jdk18on/[1,2)" replacement="mvn:org.bouncycastle/bcutil-jdk18on/${bouncycastle.version}" mode="maven"/>
  </bundleReplacements>
</featuresProcessing>
