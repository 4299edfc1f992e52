<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.qtide</groupId>
  <artifactId>qtide-api-check</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>Compares the jars ${released} and ${current}, for .ci/check-api.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${current}</path>
            </file>
          </newVersion>
          <oldClassPathDependencies>
            <dependency>
              <systemPath>${released}</systemPath>
            </dependency>
          </oldClassPathDependencies>
          <newClassPathDependencies>
            <dependency>
              <systemPath>${current}</systemPath>
            </dependency>
          </newClassPathDependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <accessModifier>protected</accessModifier>
            <onlyModified>true</onlyModified>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
            <includes>
              <include>qtide</include>
            </includes>
            <excludes>
              <!-- A package's name covers those below it. -->
              <exclude>*.internal</exclude>
              <!-- Public only in name: the types that enclose them were package-private. -->
              <exclude>qtide.cli.Subject$OfChain</exclude>
              <exclude>qtide.cli.Subject$OfQueue</exclude>
              <exclude>qtide.profiles.Measure$Patience</exclude>
              <exclude>qtide.profiles.Measure$Sum</exclude>
            </excludes>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
