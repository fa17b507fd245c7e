package dev.schemarun.procedures.host;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import tools.jackson.databind.JsonNode;

/**
 * Reads a handler's stream under its plug-in's class loader. A lazy stream does its work after the
 * handler has returned.
 */
final class PluginStream extends Spliterators.AbstractSpliterator<JsonNode> {
  private final Spliterator<JsonNode> source;
  private final PluginLoader loader;

  private PluginStream(Spliterator<JsonNode> source, PluginLoader loader) {
    super(Long.MAX_VALUE, ORDERED);
    this.source = source;
    this.loader = loader;
  }

  static Stream<JsonNode> of(Stream<JsonNode> items, PluginLoader loader) {
    return StreamSupport.stream(new PluginStream(items.spliterator(), loader), false)
        .onClose(() -> close(items, loader));
  }

  private static void close(Stream<JsonNode> items, PluginLoader loader) {
    ClassLoader previous = loader.enter();
    try {
      items.close();
    } finally {
      PluginLoader.leave(previous);
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super JsonNode> action) {
    ClassLoader previous = loader.enter();
    try {
      return source.tryAdvance(action);
    } finally {
      PluginLoader.leave(previous);
    }
  }

  /**
   * Calls the source's forEachRemaining, because tryAdvance on a flatMap would hold each inner
   * stream in memory whole.
   */
  @Override
  public void forEachRemaining(Consumer<? super JsonNode> action) {
    ClassLoader previous = loader.enter();
    try {
      source.forEachRemaining(action);
    } finally {
      PluginLoader.leave(previous);
    }
  }
}
