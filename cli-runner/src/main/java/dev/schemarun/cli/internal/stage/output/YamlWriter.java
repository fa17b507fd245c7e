package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Sink;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;
import tools.jackson.databind.JsonNode;

/**
 * Writes YAML that means the same to readers of versions 1.1 and 1.2, without holding it in memory.
 */
final class YamlWriter {
  private static final DumpSettings SETTINGS = DumpSettings.builder().setSplitLines(false).build();
  private static final ImplicitTuple UNTAGGED = new ImplicitTuple(true, true);

  /** Text that starts with a letter and is no version's word for a boolean or null. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\p{N} _./-]*(?<! )");

  /**
   * What some version of YAML allows only as an escape. Text that holds it is always in double
   * quotes.
   */
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\x7f-\\x9f\\u2028\\u2029\\ufeff\\ufffe\\uffff]");

  private final Emitter emitter;

  private YamlWriter(Sink out) {
    this.emitter = new Emitter(SETTINGS, new ToSink(out));
  }

  static void print(JsonNode value, Sink out) {
    YamlWriter writer = new YamlWriter(out);
    writer.emitter.emit(new StreamStartEvent());
    writer.emitter.emit(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    writer.write(value);
    writer.emitter.emit(new DocumentEndEvent(false));
    writer.emitter.emit(new StreamEndEvent());
  }

  private void write(JsonNode value) {
    if (value.isObject()) {
      emitter.emit(
          new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      value.forEachEntry((name, child) -> {
        string(name);
        write(child);
      });
      emitter.emit(new MappingEndEvent());
    } else if (value.isArray()) {
      emitter.emit(
          new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      value.forEach(this::write);
      emitter.emit(new SequenceEndEvent());
    } else if (value.isString()) {
      string(value.asString());
    } else {
      String text = RowPrinter.textOf(value);
      // YAML 1.1 takes an exponent only after a decimal point.
      scalar(
          text.isEmpty()
              ? "null"
              : text.contains("E") && !text.contains(".") ? text.replace("E", ".0E") : text,
          ScalarStyle.PLAIN);
    }
  }

  /**
   * Writes a string. Half of a surrogate pair is refused, because the emitter would join it with
   * the next character and so change the text.
   */
  private void string(String text) {
    if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new IllegalArgumentException(
          "the result has half of a surrogate pair, which YAML cannot hold; use --output-format json");
    }
    scalar(text, PLAIN.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
  }

  private void scalar(String text, ScalarStyle style) {
    emitter.emit(new ScalarEvent(Optional.empty(), Optional.empty(), UNTAGGED, text, style));
  }

  private record ToSink(Sink out) implements StreamDataWriter {
    @Override
    public void write(String text) {
      out.print(
          FORBIDDEN
              .matcher(text)
              .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0))));
    }

    @Override
    public void write(String text, int offset, int length) {
      write(text.substring(offset, offset + length));
    }
  }
}
