<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riemannstein</groupId>
    <artifactId>rstein</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>modelling</artifactId>
  <description>Models as a paper writes them: their data, their parameters and their density.</description>

  <dependencies>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>expressions</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-euclidean</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-sphere</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-torus</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riemannstein</groupId>
      <artifactId>manifold-matrix</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
