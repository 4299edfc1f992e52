<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qtide</groupId>
    <artifactId>qtide</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>qtide-scheduling</artifactId>
  <description>Shifts and breaks, chosen against the time-varying queue.</description>

  <dependencies>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-planning</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
  </dependencies>
</project>
