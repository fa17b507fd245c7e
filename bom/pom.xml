<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, whose own managed versions would be imported along with these. -->
  <groupId>dev.schemarun</groupId>
  <artifactId>schemarun-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of Schemarun's modules that go together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>schema-model</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>procedures-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>procedures-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>rpc-server</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>remote-procedures</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.schemarun</groupId>
        <artifactId>cli-runner</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- "mvn spotless:apply" stops at a module that does not know the prefix. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.12.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
