package dev.schemarun.cli.internal.terminal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;

/** A list to choose from with the arrow keys, or by number on a terminal that cannot redraw. */
final class Menu {
  private static final int MOST_SHOWN = 10;

  private enum Key {
    UP,
    DOWN,
    TOGGLE,
    ACCEPT,
    CANCEL,
    END,
    OTHER
  }

  private final Keyboard keyboard;
  private final String question;
  private final List<String> labels;
  private final boolean takesSeveral;
  private final Set<Integer> ticked;
  private int cursor;
  private int drawn;

  Menu(
      Keyboard keyboard,
      String question,
      List<String> labels,
      boolean takesSeveral,
      List<Integer> offered) {
    this.keyboard = keyboard;
    this.question = question;
    this.labels = labels.stream().map(ControlCharacters::line).toList();
    this.takesSeveral = takesSeveral;
    this.ticked = new TreeSet<>(offered);
    this.cursor = offered.isEmpty() ? 0 : offered.get(0);
  }

  /** The indexes that were chosen; empty if the person ends the input. */
  Optional<List<Integer>> ask() {
    if (!keyboard.env.canDraw(keyboard.env.err())) {
      return askByNumber();
    }
    Terminal terminal = keyboard.terminal;
    Attributes before = terminal.enterRawMode();
    Attributes raw = terminal.getAttributes();
    raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
    terminal.setAttributes(raw);
    Optional<List<Integer>> chosen;
    try {
      chosen = follow(new BindingReader(terminal.reader()));
    } finally {
      draw(List.of());
      terminal.setAttributes(before);
    }
    chosen.ifPresent(all ->
        keyboard.say(question + ": " + all.stream().map(labels::get).collect(joining(", "))));
    return chosen;
  }

  private Optional<List<Integer>> follow(BindingReader reader) {
    KeyMap<Key> keys = keys();
    while (true) {
      draw(screen());
      switch (requireNonNullElse(reader.readBinding(keys), Key.END)) {
        case UP -> cursor = Math.floorMod(cursor - 1, labels.size());
        case DOWN -> cursor = (cursor + 1) % labels.size();
        case TOGGLE -> {
          if (!ticked.remove(cursor)) {
            ticked.add(cursor);
          }
        }
        case ACCEPT -> {
          return Optional.of(takesSeveral ? List.copyOf(ticked) : List.of(cursor));
        }
        case CANCEL -> throw new Interruption();
        case END -> {
          return Optional.empty();
        }
        case OTHER -> {}
      }
    }
  }

  private List<String> screen() {
    int width = keyboard.env.widthOf(keyboard.env.err()) - 1;
    String keys = takesSeveral ? " (arrows, Space, Enter)" : " (arrows, Enter)";
    List<String> lines = new ArrayList<>(List.of(Columns.cut(question + keys, width)));
    int first = Math.max(0, Math.min(cursor - MOST_SHOWN / 2, labels.size() - MOST_SHOWN));
    for (int i = first; i < Math.min(labels.size(), first + MOST_SHOWN); i++) {
      String box = !takesSeveral ? "" : ticked.contains(i) ? "[x] " : "[ ] ";
      String line = Columns.cut((i == cursor ? "> " : "  ") + box + labels.get(i), width);
      lines.add(i == cursor ? keyboard.style().term(line) : line);
    }
    if (labels.size() > MOST_SHOWN) {
      lines.add("  (" + (cursor + 1) + " of " + labels.size() + ")");
    }
    return lines;
  }

  /** Goes up over the last drawing and erases from there. */
  private void draw(List<String> lines) {
    keyboard.terminal.writer().print("\r" + (drawn > 0 ? "\033[" + drawn + "A" : "") + "\033[J");
    lines.forEach(line -> keyboard.terminal.writer().print(line + "\r\n"));
    keyboard.terminal.flush();
    drawn = lines.size();
  }

  private Optional<List<Integer>> askByNumber() {
    for (int i = 0; i < labels.size(); i++) {
      keyboard.say("  " + (i + 1) + ") " + labels.get(i));
    }
    String offered = ticked.stream().map(i -> Integer.toString(i + 1)).collect(joining(" "));
    while (true) {
      String prompt =
          question
              + (takesSeveral ? " (numbers)" : " (number)")
              + (offered.isEmpty() ? "" : " [" + offered + "]");
      Optional<String> answer = keyboard.readLine(prompt + ": ", false);
      if (answer.isEmpty()) {
        return Optional.empty();
      }
      List<Integer> chosen =
          Stream.of((answer.get().isBlank() ? offered : answer.get()).split("[ ,]+"))
              .filter(word -> !word.isEmpty())
              .map(word -> word.matches("\\d{1,9}") ? Integer.parseInt(word) - 1 : -1)
              .toList();
      if (chosen.stream().allMatch(i -> i >= 0 && i < labels.size())
          && (takesSeveral || chosen.size() == 1)) {
        return Optional.of(chosen);
      }
      keyboard.say("Answer with a number from 1 to " + labels.size() + ".");
    }
  }

  private static KeyMap<Key> keys() {
    KeyMap<Key> keys = new KeyMap<>();
    keys.bind(Key.UP, "\033[A", "\033OA", "k");
    keys.bind(Key.DOWN, "\033[B", "\033OB", "j", "\t");
    keys.bind(Key.TOGGLE, " ");
    keys.bind(Key.ACCEPT, "\r", "\n");
    keys.bind(Key.CANCEL, KeyMap.ctrl('C'));
    keys.bind(Key.END, KeyMap.ctrl('D'));
    keys.setNomatch(Key.OTHER);
    keys.setUnicode(Key.OTHER);
    return keys;
  }
}
