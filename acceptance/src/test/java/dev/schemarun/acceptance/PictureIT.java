package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Draws the manual's picture from a real terminal. Run it with -Drewrite to save a new one. */
@Tag("tools")
class PictureIT {
  private static final Path PICTURE = Sandbox.ROOT.resolve("docs/terminal.svg");
  private static final Pattern STYLE_OR_TEXT = Pattern.compile("\033\\[([\\d;]*)m|[^\033]+");
  private static final int LINE_HEIGHT = 18;

  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  void thePictureShowsWhatATerminalDoes() throws IOException {
    box.environment.put("SCHEMARUN_PROCEDURES", Sandbox.example("todo"));
    box.runner("todo", "add", "--text", "Water the plants").output();
    Pane pane = Pane.withRunner(box);
    pane.enter("runner todo add").await(":").enter("Buy milk").await("}\n$");
    pane.enter("runner todo all").await("false\n$");
    pane.enter("runner todo all --dnoe").await("\n$");

    String drawn = svgOf(pane.screenInColour().stripTrailing().lines().toList());
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(PICTURE, drawn);
    }
    assertEquals(drawn, Files.readString(PICTURE));
  }

  private static String svgOf(List<String> lines) {
    StringBuilder svg =
        new StringBuilder(
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="640" height="%d" font-family="monospace" font-size="13" fill="#ddd">
            <rect width="100%%" height="100%%" rx="6" fill="#1e1e1e"/>
            """
                .formatted((lines.size() + 1) * LINE_HEIGHT));
    for (int i = 0; i < lines.size(); i++) {
      svg.append(
          "<text x=\"12\" y=\"%d\" xml:space=\"preserve\">%s</text>\n"
              .formatted((i + 1) * LINE_HEIGHT + 4, spansOf(lines.get(i))));
    }
    return svg + "</svg>\n";
  }

  /** Turns the escape sequences that the runner uses, for bold, red and cyan, into attributes. */
  private static String spansOf(String line) {
    StringBuilder spans = new StringBuilder();
    String weight = "";
    String colour = "";
    for (Matcher part = STYLE_OR_TEXT.matcher(line); part.find(); ) {
      if (part.group(1) == null) {
        String text = part.group().replace("&", "&amp;").replace("<", "&lt;");
        spans.append("<tspan" + weight + colour + ">" + text + "</tspan>");
        continue;
      }
      List<String> codes = List.of(part.group(1).split(";", -1));
      weight = codes.contains("1") ? " font-weight=\"bold\"" : codes.contains("0") ? "" : weight;
      colour =
          codes.contains("31")
              ? " fill=\"#f66\""
              : codes.contains("36")
                  ? " fill=\"#5cc\""
                  : codes.contains("0") || codes.contains("39") ? "" : colour;
    }
    return spans.toString();
  }
}
