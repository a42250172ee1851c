<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>stipple</groupId>
    <artifactId>stipple</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>stipple-core</artifactId>
  <properties>
    <declarations.index>stipple.core.CoreIndex</declarations.index>
  </properties>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The processor is compiled first, so that it can run on the rest of this module. -->
          <execution>
            <id>processor</id>
            <phase>process-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <proc>none</proc>
              <includes>
                <include>stipple/core/declare/**</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
