<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qtide</groupId>
    <artifactId>qtide</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>qtide-planning</artifactId>
  <description>Service measures, staffing and fitting.</description>

  <dependencies>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-limits</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-exact</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.qtide</groupId>
      <artifactId>qtide-volumes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
