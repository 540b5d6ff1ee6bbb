<?xml version="1.0" encoding="UTF-8"?>
<!-- Holds a stand-alone example to the main build's lint, so that its own POM can stay plain.
     .ci/example-plugins names a copy for each example, and adds the bundled problems. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dualbound</groupId>
    <artifactId>dualbound-parent</artifactId>
    <version>0.3.0</version>
    <relativePath/>
  </parent>

  <artifactId>lint-example</artifactId>

  <properties>
    <nullaway.scope>AnnotatedPackages=org.example</nullaway.scope>
  </properties>

  <dependencies>
    <!-- PROBLEMS -->
    <dependency>
      <groupId>org.dualbound</groupId>
      <artifactId>framework-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
