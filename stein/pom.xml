<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riemannstein</groupId>
    <artifactId>rstein</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>stein</artifactId>
  <description>The paper's mathematics: the operator, the Stein kernel, its solve, the discrepancy and the margin.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>numerics</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
