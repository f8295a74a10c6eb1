<project><modelVersion>4.0.0</modelVersion><groupId>io.atalaya</groupId><artifactId>itests</artifactId><version>1</version><packaging>pom</packaging></project>
