package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.cli.internal.text.ShellLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true. */
class DocsIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?:<!-- from (\\S+) -->\n)?```(\\w+)\n(.*?)```", Pattern.DOTALL);

  @RegisterExtension final Sandbox box = new Sandbox();

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Sandbox.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Sandbox.ROOT.resolve("README.md")), docs.sorted()).toList();
    }
  }

  /** A page's transcripts run in one shell, which echoes each command as the page shows it. */
  @ParameterizedTest
  @MethodSource("pages")
  void transcriptsAreReal(Path page) throws IOException {
    String shown =
        BLOCK
            .matcher(Files.readString(page))
            .results()
            .filter(b -> b.group(2).equals("console"))
            .map(b -> b.group(3))
            .collect(joining());
    String script =
        shown
            .lines()
            .filter(line -> line.startsWith("$ "))
            .map(
                line -> "printf '%s\\n' " + ShellLine.quote(line) + "\n" + line.substring(2) + "\n")
            .collect(joining());
    for (String module : List.of("examples", "cli-runner")) {
      Files.createSymbolicLink(box.folder.resolve(module), Sandbox.ROOT.resolve(module));
    }
    assertEquals(shown, box.sh("exec 2>&1\n" + script).out());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void samplesComeFromTheirFilesAndLinksLeadSomewhere(Path page) throws IOException {
    String text = Files.readString(page);
    for (var block :
        BLOCK
            .matcher(text)
            .results()
            .filter(b -> b.group(1) != null || b.group(2).equals("java"))
            .toList()) {
      assertNotNull(block.group(1), block.group(3));
      String source = Files.readString(Sandbox.ROOT.resolve(block.group(1)));
      assertTrue(unindented(source).contains(unindented(block.group(3))), block.group(3));
    }
    Pattern.compile("]\\(([^)#]+)")
        .matcher(text)
        .results()
        .forEach(
            link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(joining("\n"));
  }
}
