<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qtide</groupId>
    <artifactId>qtide</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>qtide-exact</artifactId>
  <description>The chain itself, with no limit taken: forward equations, stationary laws and simulation.</description>

  <dependencies>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-ode</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-ratefunctions</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
