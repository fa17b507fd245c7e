<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>schemarun</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>procedures-spi</artifactId>
  <description>All that an author needs to write procedures, and the caller that runs them.</description>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>schema-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>
                <param>dev.schemarun.procedures.JsonFields*</param>
                <param>dev.schemarun.procedures.Resources*</param>
                <param>dev.schemarun.procedures.Result*</param>
                <param>dev.schemarun.procedures.SharedInput*</param>
                <param>dev.schemarun.procedures.caller.*</param>
                <param>dev.schemarun.procedures.host.MountedProcedure*</param>
                <param>dev.schemarun.procedures.host.PluginStream*</param>
                <param>dev.schemarun.procedures.host.PreparedCall*</param>
                <param>dev.schemarun.procedures.http.*</param>
                <param>dev.schemarun.procedures.internal.binding.*</param>
              </targetClasses>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
