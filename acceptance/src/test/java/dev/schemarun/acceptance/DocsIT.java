package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true. */
class DocsIT {
  private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]+))?\\)");

  @RegisterExtension final Sandbox box = new Sandbox();

  static List<ManualPage> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Sandbox.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Sandbox.ROOT.resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(ManualPage::new)
          .toList();
    }
  }

  static List<ManualPage> plainPages() throws IOException {
    return pages().stream().filter(page -> !page.needsTools()).toList();
  }

  static List<ManualPage> pagesThatNeedTools() throws IOException {
    return pages().stream().filter(ManualPage::needsTools).toList();
  }

  @ParameterizedTest
  @MethodSource("plainPages")
  void transcriptsAreReal(ManualPage page) throws IOException {
    for (String module : List.of("examples", "cli-runner")) {
      Files.createSymbolicLink(box.folder.resolve(module), Sandbox.ROOT.resolve(module));
    }
    String shown = page.text();
    String real = page.followIn(box);
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(page.file(), real);
    }
    assertEquals(shown, real);
  }

  @ParameterizedTest
  @Tag("tools")
  @MethodSource("pagesThatNeedTools")
  void theTutorialAndOtherPagesThatBuildOrServeCanBeFollowed(ManualPage page) throws IOException {
    OutsideMaven.use(box);
    OutsideMaven.install(box);
    box.environment.put("HOME", box.folder.toString());
    box.environment.keySet().removeIf(name -> name.startsWith("XDG_"));
    box.environment.put("SCHEMARUN", Sandbox.ROOT.toString());
    transcriptsAreReal(page);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void samplesComeFromTheirFiles(ManualPage page) throws IOException {
    for (ManualPage.Block block : page.blocks()) {
      assertTrue(!block.language().equals("java") || !block.use().isEmpty(), block.text());
      if (block.use().equals("from")) {
        String source = Files.readString(Sandbox.ROOT.resolve(block.path()));
        assertTrue(unindented(source).contains(unindented(block.text()).strip()), block.text());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToAFileAndAHeading(ManualPage page) {
    for (MatchResult link : LINK.matcher(page.text()).results().toList()) {
      Path target =
          link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2) == null || anchorsOf(target).contains(link.group(2)), link.group());
    }
  }

  private static List<String> anchorsOf(Path file) {
    return new ManualPage(file)
        .text()
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line ->
            line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(joining("\n"));
  }
}
