<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ell1</groupId>
    <artifactId>ell1-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ell1-imaging</artifactId>
  <name>ell1-imaging</name>
  <description>Sampling masks, the phantom, and recovery of pictures and of k-space.</description>

  <properties>
    <module.name>dev.ell1.imaging</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-operators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-auto</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
