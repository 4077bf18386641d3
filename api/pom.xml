<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riemannstein</groupId>
    <artifactId>rstein</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>api</artifactId>
  <description>The contracts that plugins implement and that results are read through.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>
</project>
