<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>processor</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>dev.schemarun:procedures-processor</include>
        <include>com.palantir.javapoet:javapoet</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>module-info.class</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>../cli-runner/src/assembly/licenses/Apache-2.0.txt</source>
      <outputDirectory>META-INF/licenses/javapoet</outputDirectory>
    </file>
  </files>
</assembly>
