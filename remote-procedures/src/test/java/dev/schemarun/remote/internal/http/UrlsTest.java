package dev.schemarun.remote.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlsTest {
  @ParameterizedTest
  @CsvSource({
    "http://a, v1, http://a/v1",
    "http://a/b/c?q, ., http://a/b/",
    "http://a/b/c?q, ?r, http://a/b/c?r",
    "http://a/b/c, ../../../v1, http://a/v1",
    "http://a/b/c, ../..v1, http://a/..v1",
    "https://a/b, //c/d, https://c/d"
  })
  void aReferenceIsResolvedByRfc3986(URI base, URI reference, URI expected) {
    assertEquals(expected, Urls.resolve(base, reference));
  }
}
