package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files and streams of lines, in the encodings that people save them in. */
class EncodingsTest {
  private static final Signature ANY = Signature.of(compile("{}"));

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true"
  })
  void everyUnicodeEncodingReadsAlike(String charset, boolean hasMark) throws IOException {
    // In UTF-16, one byte of each of these two letters is that of a line's end.
    byte[] bytes =
        ((hasMark ? "\uFEFF" : "") + "a: \u010a\u0a05\n\nb: \uFFFD")
            .getBytes(Charset.forName(charset));
    assertEquals(
        json("{'a': '\u010a\u0a05', 'b': '\uFFFD'}"),
        ANY.read(new ByteArrayInputStream(bytes), "a.yaml"));
    assertEquals(List.of("a: \u010a\u0a05", "", "b: \uFFFD"), linesOf(byteByByte(bytes)));
  }

  @Test
  void aBadByteIsRefusedWithItsPlace() {
    assertEquals(
        "a.yaml, line 2, column 5: not valid UTF-8; save it as UTF-8",
        refusalOf(() ->
            ANY.read(new ByteArrayInputStream("a: 1\nb: cé".getBytes(ISO_8859_1)), "a.yaml")));
  }

  @Test
  void aCharacterThatYamlForbidsIsRefusedWithItsPlace() {
    assertEquals(
        "a.yaml, line 2, column 4: not valid YAML: it holds a character that YAML forbids",
        refusalOf(
            () -> ANY.read(new ByteArrayInputStream("a: 1\nb: \007".getBytes(UTF_8)), "a.yaml")));
  }

  @Test
  void aFileIsTypedByTheSchema(@TempDir Path folder) throws IOException {
    assertEquals(json("{'a': 1}"), ANY.read(Files.writeString(folder.resolve("a.yaml"), "a: 1")));
  }

  @Test
  void whatIsNoFileSaysWhy(@TempDir Path folder) {
    assertEquals("cannot read " + folder + ": it is a folder", refusalOf(() -> ANY.read(folder)));
    Path gone = folder.resolve("gone");
    assertEquals("cannot read " + gone + ": no such file", refusalOf(() -> ANY.read(gone)));
  }

  @Test
  void aByteOrderMarkMayStartAnyLine() throws IOException {
    assertEquals(List.of("a", "b"), linesOf(byteByByte("\uFEFFa\n\uFEFFb\n".getBytes(UTF_8))));
  }

  @Test
  void readingGoesOnAfterALineThatIsTooLongOrBadlyEncoded() throws IOException {
    String longest = "x".repeat(16 << 20);
    List<String> lines =
        linesOf(
            new ByteArrayInputStream(
                (longest + "\nx" + longest + "\né\nend").getBytes(ISO_8859_1)));
    assertEquals(longest.length(), lines.get(0).length());
    assertEquals(
        List.of(
            "line 2: larger than the limit of 16 MiB",
            "line 3, column 1: not valid UTF-8; save it as UTF-8",
            "end"),
        lines.subList(1, lines.size()));
  }

  @Test
  void aLastLineFarPastTheLimitIsRefusedToo() throws IOException {
    assertEquals(
        List.of("line 1: larger than the limit of 16 MiB"),
        linesOf(new ByteArrayInputStream(new byte[(16 << 20) + 8])));
  }

  @ParameterizedTest
  @CsvSource({"%C3%a9%2F, é/", "100%, 100%", "%4, %4", "%zz%4z%41, %zz%4zA"})
  void percentEscapesAreDecodedAndAStraySignStays(String encoded, String text) {
    assertEquals(text, Json.percentDecode(encoded));
  }

  @Test
  void jsonThatIsPassedOnKeepsItsZeros() {
    assertEquals("[4.50,1.0]", Json.compact(Json.readAsSent("[4.50, 1.0]")));
    assertEquals("[4.5,1]", Json.compact(Json.read("[4.50, 1.0]")));
  }

  @Test
  void aLineMayEndAtACarriageReturnIfThatIsAskedFor() throws IOException {
    LineReader reader = new LineReader(byteByByte("a\r\n\nb\r\rc".getBytes(UTF_8)), true);
    List<String> lines = new ArrayList<>();
    for (String line = reader.next(); line != null; line = reader.next()) {
      lines.add(line);
    }

    assertEquals(List.of("a", "", "b", "", "c"), lines);
  }

  @Test
  void theEndsOfALineThatIsTooLongAreKept() throws IOException {
    LineReader reader =
        new LineReader(
            new ByteArrayInputStream(
                ("start" + "x".repeat(17 << 20) + "end\nnext").getBytes(UTF_8)));

    assertThrows(UnreadableException.class, reader::next);
    assertEquals(
        List.of("start", "end"),
        reader.endsOfRefused().stream().map(end -> end.replace("x", "")).toList());
    assertEquals("next", reader.next());
  }

  @Test
  void aLineThatIsRefusedForItsEncodingIsKeptWhole() {
    String rest = "x".repeat(2_000);
    LineReader reader =
        new LineReader(
            new ByteArrayInputStream(("café " + rest).getBytes(StandardCharsets.ISO_8859_1)));

    assertThrows(UnreadableException.class, reader::next);
    assertEquals("caf\uFFFD " + rest, reader.endsOfRefused().get(0));
  }

  private static String refusalOf(Executable reading) {
    return assertThrows(UnreadableException.class, reading).getMessage();
  }

  /** Each line, or the reason why it was refused. */
  private static List<String> linesOf(InputStream in) throws IOException {
    LineReader reader = new LineReader(in);
    List<String> lines = new ArrayList<>();
    while (true) {
      try {
        String line = reader.next();
        if (line == null) {
          return lines;
        }
        lines.add(line);
      } catch (UnreadableException e) {
        lines.add(e.onLine(reader.number()).getMessage());
      }
    }
  }

  private static InputStream byteByByte(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(1, length));
      }
    };
  }
}
