<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>dist</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>target/qtide.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>src/dist/bin/qtide</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/dist/bin/qtide.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>dos</lineEnding>
    </file>
  </files>
  <fileSets>
    <!-- The examples keep their paths, so that the manual's commands work. -->
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>profiles/examples/**</include>
        <include>ratefunctions/examples/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
