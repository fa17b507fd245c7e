<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>settings</artifactId>
  <description>A module that uses schema-model alone, to check a config file.</description>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>schema-model</artifactId>
    </dependency>
  </dependencies>
</project>
