<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares two JARs of exported classes. .ci/compatibility makes them and sets the properties. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.dualbound</groupId>
  <artifactId>compatibility</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <directory>${work}/japicmp</directory>
    <defaultGoal>japicmp:cmp</defaultGoal>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${work}/release.jar</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${work}/today.jar</path>
            </file>
          </newVersion>
          <parameter>
            <accessModifier>protected</accessModifier>
            <onlyModified>true</onlyModified>
            <!-- Only other projects' classes are missing, and no exported type shows them. -->
            <ignoreMissingClasses>true</ignoreMissingClasses>
            <skipPomModules>false</skipPomModules>
            <includes>${packages}</includes>
            <!-- japicmp takes a new default that overrides a new default for a required method. 0.2.0's own
                 coupled plugin runs without it in the check of the commands. -->
            <excludes>org.dualbound.api.coupled.CoupledModel#vocabulary()</excludes>
            <includeExclusively>true</includeExclusively>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <!-- An interface may gain a default method, and a required method may gain a default. -->
            <overrideCompatibilityChangeParameters>
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>METHOD_NEW_DEFAULT</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
              </overrideCompatibilityChangeParameter>
              <overrideCompatibilityChangeParameter>
                <compatibilityChange>METHOD_ABSTRACT_NOW_DEFAULT</compatibilityChange>
                <binaryCompatible>true</binaryCompatible>
                <sourceCompatible>true</sourceCompatible>
              </overrideCompatibilityChangeParameter>
            </overrideCompatibilityChangeParameters>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
