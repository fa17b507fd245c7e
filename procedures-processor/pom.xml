<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>schemarun</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>procedures-processor</artifactId>
  <description>The annotation processor that writes Java types for schemas.</description>

  <properties>
    <!-- It has no API to document or to compare. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <japicmp.skip>true</japicmp.skip>
    <left.out>CorpusTest</left.out>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>procedures-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>com.palantir.javapoet</groupId>
      <artifactId>javapoet</artifactId>
      <version>0.23.0</version>
    </dependency>
    <!-- Or networknt's logger would complain in every build. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- A path without processors keeps javac from looking for this very processor. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.jspecify</groupId>
              <artifactId>jspecify</artifactId>
              <version>1.0.1</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <!-- processor.jar holds what runner.jar lacks: the processor and JavaPoet. -->
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <finalName>processor</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <descriptors>
                <descriptor>src/assembly/processor.xml</descriptor>
              </descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${left.out}</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Dcorpus=FOLDER adds the test of public schemas. -->
    <profile>
      <id>corpus</id>
      <activation>
        <property>
          <name>corpus</name>
        </property>
      </activation>
      <properties>
        <left.out>nothing</left.out>
      </properties>
    </profile>
  </profiles>
</project>
