<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riemannstein</groupId>
    <artifactId>rstein</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>all</artifactId>
  <description>One dependency that brings the orchestrator and the standard plugins.</description>

  <dependencies>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>orchestrator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-sphere</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-torus</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>samplers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>linalg-openblas</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
