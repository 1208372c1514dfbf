<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>sorted-l1</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <ell1.version>0.3.0</ell1.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-core</artifactId>
      <version>${ell1.version}</version>
    </dependency>
    <!-- Brings JUnit 5 and jqwik. -->
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-testkit</artifactId>
      <version>${ell1.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The solvers. -->
    <dependency>
      <groupId>dev.ell1</groupId>
      <artifactId>ell1-all</artifactId>
      <version>${ell1.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
    </plugins>
  </build>
</project>
