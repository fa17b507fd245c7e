<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>schemarun</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>acceptance</artifactId>
  <description>Tests of the packaged jars, as users run them.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <left.out>tools</left.out>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>cli-runner</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <!-- These only put the examples' jars before this module in the build. -->
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>hello</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>calculator</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>files</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>migrations</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>todo</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>greeter</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <excludedGroups>${left.out}</excludedGroups>
          <systemPropertyVariables>
            <local.repository>${settings.localRepository}</local.repository>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the tests that need node, tmux, shells, a browser or Java 25. A missing tool fails. -->
    <profile>
      <id>tools</id>
      <properties>
        <left.out>nothing</left.out>
      </properties>
    </profile>
  </profiles>
</project>
