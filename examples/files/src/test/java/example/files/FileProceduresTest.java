package example.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.cli.Cli;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileProceduresTest {
  @TempDir Path home;

  /**
   * The status, stdout and stderr, without the usage after an error. A ~ stands for the home
   * folder.
   */
  private String run(String stdin, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Cli cli =
        Cli.builder("files")
            .procedures(new FileProcedures().procedures())
            .in(new ByteArrayInputStream(stdin.getBytes(UTF_8)))
            .out(out)
            .err(err)
            .environment(Map.of("HOME", home.toString()))
            .build();
    int status = cli.run(line.replace("~", slashed()).split(" "));
    return (status + "|" + out.toString(UTF_8) + "|" + err.toString(UTF_8).split("\nUsage", 2)[0])
        .replace(home + File.separator, "~/")
        .replace(slashed(), "~");
  }

  /** The home folder, as it can stand in JSON on any system. */
  private String slashed() {
    return home.toString().replace('\\', '/');
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(home.resolve(name).getParent());
    Files.writeString(home.resolve(name), text.replace("~", slashed()));
  }

  @Test
  void stdinAndWarningsAreTheProgramsStreams() {
    assertEquals("0|3\n|warning: changed: write \"~/a\"\n", run("é\n", "--verbose write ~/a"));
    assertEquals("0|é\n|", run("", "cat ~/a --verbose"));
  }

  @Test
  void aDocumentKeepsItsLastNewlineAndASecretLosesIt() {
    assertEquals("0|4\n|", run("abc\n", "write ~/a --text-file -"));
    assertEquals(run("", "sign ~/a --key k"), run("k\n", "sign ~/a --key-file -"));
    assertEquals(
        "1||error: --key-file: cannot read ~/none: no such file or folder\n",
        run("", "sign ~/a --key-file ~/none"));
  }

  @Test
  void aResultCarriesItsStatus() throws IOException {
    write("a", "1");
    write("b", "2");
    assertEquals("0|true\n|", run("", "same ~/a ~/a"));
    assertEquals("1|false\n|", run("", "same ~/a ~/b"));
  }

  @Test
  void aPipeMustSayYes() throws IOException {
    write("a", "");
    assertEquals(
        "1||error: 'remove' is hard to undo, and nobody can be asked; give --yes to go on\n",
        run("y\n", "remove ~/a"));
    assertTrue(Files.exists(home.resolve("a")));
    assertEquals("0||", run("", "remove ~/a --yes"));
    assertFalse(Files.exists(home.resolve("a")));
  }

  @Test
  void theConfigFileGivesWhatFlagsDoNot() throws IOException {
    write(
        ".config/files/config.yaml", "journal: ~/journal\nsign: {key: 007, algorithm: HmacMD5}\n");
    assertEquals("0|0\n|", run("", "write ~/a"));
    assertEquals("write \"" + slashed() + "/a\"\n", Files.readString(home.resolve("journal")));
    assertEquals(run("", "sign ~/a --key 007 --algorithm HmacMD5"), run("", "sign ~/a"));
    assertNotEquals(run("", "sign ~/a --key 7"), run("", "sign ~/a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sing: {key: k}               | 'sing' in ~/c.yaml is no command or option; did you mean 'sign'?
          sign: {kye: k}               | 'sign.kye' in ~/c.yaml is not a property; did you mean 'key'?
          sign: {key: k, algorithm: []} | 'sign.algorithm' in ~/c.yaml: must be a string, got a list
          verbose: perhaps             | 'verbose' in ~/c.yaml: must be true or false, got 'perhaps'
          """)
  void aMistakeInTheConfigFileNamesItsKey(String config, String error) throws IOException {
    write("c.yaml", config);
    assertEquals("1||error: " + error + "\n", run("", "sign ~/c.yaml --config ~/c.yaml"));
  }

  @Test
  void aBatchSharesOneJournal() throws IOException {
    String lines = "{\"path\": \"~/a\"}\n{\"path\": \"~/b\"}\n".replace("~", slashed());
    assertEquals(
        "0|{\"result\":1}\n{\"result\":1}\n|",
        run(lines, "write --text x --batch --journal ~/journal"));
    assertEquals(2, Files.readAllLines(home.resolve("journal")).size());
  }

  @Test
  void anEmptyConfigFileGivesNothing() throws IOException {
    write(".config/files/config.yaml", "");
    assertEquals("0|1\n|", run("x", "write ~/a"));
  }
}
