package dev.schemarun.remote.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkHeaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <a>; title="5\\" disks"; rel="next"                 | a
          <a>; title="x; rel=next; y"; rel=prev, <b>; rel=next | b
          <a>; title="<c>; rel=next", <b>;REL = "last NEXT"    | b
          <a>; rel=next; anchor="/other", <b>; rel=next        | b
          <a>; rel=next; anchor="/x"                           | a
          <a>; rel=next; anchor="x"                            | a
          <a>; rel=prev, /x?p=2; rel="next"                    | /x?p=2
          <a>; rel=next; anchor="/x#part"                      | none
          <a,b;c>; flag; rel=next; rel=prev                    | a,b;c
          <a>; rel=prev; rel=next                              | none
          <a>; rel=next-archive                                | none
          """)
  void theNextPageIsFoundByTheHeadersGrammar(String header, String next) {
    assertEquals(
        next, LinkHeader.nextIn(header, URI.create("http://api.example/x")).orElse("none"));
  }
}
