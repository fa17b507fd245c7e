<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>teams</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>release</artifactId>
  <description>One team's jar: a question, a builder and its own text.</description>
</project>
