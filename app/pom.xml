<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dualbound</groupId>
    <artifactId>dualbound-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>app</artifactId>
  <name>Dualbound app</name>
  <description>The command line: reads instance files and writes results.</description>

  <dependencies>
    <dependency>
      <groupId>org.dualbound</groupId>
      <artifactId>framework-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dualbound</groupId>
      <artifactId>problem-knapsack</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.dualbound</groupId>
      <artifactId>problem-scheduling</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.dualbound</groupId>
      <artifactId>problem-search</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
