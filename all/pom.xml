<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ell1</groupId>
    <artifactId>ell1-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>ell1-all</artifactId>
  <name>ell1-all</name>
  <description>One dependency that brings the operators, the vector kernels, regression, imaging and every solver.</description>

  <properties>
    <module.name>dev.ell1.all</module.name>
    <!-- This module has no class of its own. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-operators</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-simd</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-imaging</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-auto</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-proximal</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-admm</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-fpc</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-onel1</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-interior</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-solvers-greedy</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
