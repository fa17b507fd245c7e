<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>schemarun</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>schema-model</artifactId>
  <description>Loads a JSON Schema, views it as parameters, reads text as its values and validates.</description>

  <dependencies>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <exclusions>
        <!-- YAML is read from SnakeYAML's events, which tell a quoted scalar from a plain one. -->
        <exclusion>
          <groupId>tools.jackson.dataformat</groupId>
          <artifactId>jackson-dataformat-yaml</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jruby.jcodings</groupId>
      <artifactId>jcodings</artifactId>
      <version>1.0.67</version>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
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
                <param>dev.schemarun.schema.CompiledSchema*</param>
                <param>dev.schemarun.schema.Problem*</param>
                <param>dev.schemarun.schema.form.Binding*</param>
                <param>dev.schemarun.schema.form.BranchSettler*</param>
                <param>dev.schemarun.schema.form.FallbackPruner*</param>
                <param>dev.schemarun.schema.form.MemberIndex*</param>
                <param>dev.schemarun.schema.form.Parameter*</param>
                <param>dev.schemarun.schema.form.WordTree*</param>
                <param>dev.schemarun.schema.form.YamlTyper*</param>
                <param>dev.schemarun.schema.internal.document.Constraint*</param>
                <param>dev.schemarun.schema.internal.json.*</param>
                <param>dev.schemarun.schema.internal.pattern.*</param>
                <param>dev.schemarun.schema.internal.shape.*</param>
                <param>dev.schemarun.schema.internal.support.LineReader*</param>
                <param>dev.schemarun.schema.internal.validation.*</param>
              </targetClasses>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
