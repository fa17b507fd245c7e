package dev.schemarun.schema.internal.json;

import java.util.HashMap;
import java.util.Map;

/**
 * Lets the objects of one document share their keys' strings, which are otherwise much of its
 * memory.
 */
final class KeyPool {
  private static final int MOST = 1_000;

  private final Map<String, String> keys = new HashMap<>();

  String shared(String key) {
    String known = keys.size() < MOST ? keys.putIfAbsent(key, key) : keys.get(key);
    return known == null ? key : known;
  }
}
