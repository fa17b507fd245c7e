<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.schemarun</groupId>
    <artifactId>schemarun</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>remote-procedures</artifactId>
  <description>Procedures that call a remote API, made from its OpenAPI document.</description>

  <dependencies>
    <dependency>
      <groupId>dev.schemarun</groupId>
      <artifactId>procedures-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.httpcomponents.client5</groupId>
      <artifactId>httpclient5</artifactId>
      <version>5.6.5</version>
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
                <param>dev.schemarun.remote.internal.http.Answer*</param>
                <param>dev.schemarun.remote.internal.http.HttpSender*</param>
                <param>dev.schemarun.remote.internal.http.Proxies*</param>
                <param>dev.schemarun.remote.internal.http.RemoteRequest*</param>
                <param>dev.schemarun.remote.internal.http.Urls*</param>
                <param>dev.schemarun.remote.internal.openapi.ApiFiles*</param>
                <param>dev.schemarun.remote.internal.openapi.Credentials*</param>
                <param>dev.schemarun.remote.internal.openapi.LazyJson*</param>
                <param>dev.schemarun.remote.internal.openapi.Pages*</param>
                <param>dev.schemarun.remote.internal.openapi.ParameterStyle*</param>
                <param>dev.schemarun.remote.internal.openapi.RequestWriter*</param>
                <param>dev.schemarun.remote.internal.options.SecretReader*</param>
              </targetClasses>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
