<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>teams</artifactId>
  <description>One tool from three jars: a host, and the commands of two teams.</description>

  <packaging>pom</packaging>

  <modules>
    <module>ship</module>
    <module>release</module>
    <module>jobs</module>
  </modules>

  <build>
    <plugins>
      <!-- The three jars go into one folder, as they would beside the runner. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.basedir}/../target/procedures</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
