<?xml version="1.0" encoding="UTF-8"?>
<!-- The relocatable archive. A class archive fits only the place it was made in, so it stays out. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>target/stipple</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <exclude>lib/*.jsa</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
