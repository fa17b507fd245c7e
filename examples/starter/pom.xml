<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>starter</artifactId>
  <description>The starter projects' sources, built here so that they are linted and tested too.</description>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>cli-runner</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>../../starters/maven/src/main/java</sourceDirectory>
    <testSourceDirectory>../../starters/maven/src/test/java</testSourceDirectory>
    <resources>
      <resource>
        <directory>../../starters/maven/src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
