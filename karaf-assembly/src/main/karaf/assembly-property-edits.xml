<?xml version="1.0" encoding="UTF-8"?>
<property-edits xmlns="http://karaf.apache.org/tools/property-edits/1.0.0">
  <edits>
    <!-- Half a gateway must not pass for a whole one. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.require.successful.features.boot</key>
      <value>true</value>
    </edit>
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.name</key>
      <value>atalaya</value>
    </edit>
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.local.user</key>
      <value>owner</value>
    </edit>
    <!-- The JDK's HTTP client would connect a second time by itself, and lose the reason why the first try failed. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>jdk.httpclient.disableRetryConnect</key>
      <value>true</value>
    </edit>
    <!-- It would also keep an idle connection for 20 minutes, long after a firewall has forgotten it. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>jdk.httpclient.keepalive.timeout</key>
      <value>5</value>
    </edit>
    <!-- The bundle io.atalaya.settings reads the parts' files. Karaf would misread some, and writes each anew in place. -->
    <edit>
      <file>config.properties</file>
      <operation>put</operation>
      <key>felix.fileinstall.filter</key>
      <value>(?!atalaya[.].*[.]cfg$).*[.](cfg|config|json)</value>
    </edit>
    <!-- Installing a carrier must not restart the others. -->
    <edit>
      <file>org.apache.karaf.features.cfg</file>
      <operation>put</operation>
      <key>autoRefresh</key>
      <value>false</value>
    </edit>
    <edit>
      <file>org.apache.karaf.kar.cfg</file>
      <operation>put</operation>
      <key>noAutoRefreshBundles</key>
      <value>true</value>
    </edit>
    <edit>
      <file>org.apache.karaf.jaas.cfg</file>
      <operation>put</operation>
      <key>encryption.enabled</key>
      <value>true</value>
    </edit>
    <edit>
      <file>org.apache.karaf.jaas.cfg</file>
      <operation>put</operation>
      <key>encryption.name</key>
      <value>bcrypt</value>
    </edit>
    <!-- Karaf opens a command that no ACL names to every user. These close them to all but admins. -->
    <edit>
      <file>system.properties</file>
      <operation>put</operation>
      <key>karaf.secured.command.compulsory.roles</key>
      <value>admin</value>
    </edit>
  </edits>
</property-edits>
