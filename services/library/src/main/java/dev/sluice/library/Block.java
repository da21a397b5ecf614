package dev.sluice.library;

import dev.sluice.common.Json;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An immutable part of a study file. The library builds one and gives it to the file's reader, so
 * that both have the same defaults and checks.
 */
record Block(Map<String, Object> entries) {
  static final Block EMPTY = new Block(Map.of());

  /** The block that a JSON object describes. */
  static Block of(Map<?, ?> json) {
    Map<String, Object> entries = new LinkedHashMap<>();
    json.forEach((key, value) -> entries.put(key.toString(), entry(key.toString(), value)));
    return new Block(entries);
  }

  /** A block whose values keep their types, from which a candidate's parameters follow. */
  static Block typed(Map<String, ?> values) {
    Map<String, Object> entries = new LinkedHashMap<>();
    values.forEach((key, value) -> entries.put(key, typedValue(value)));
    return new Block(entries);
  }

  Block with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(entries);
    more.put(key, entry(key, value));
    return new Block(more);
  }

  Block with(String section, String key, Object value) {
    return with(section, section(section).with(key, value));
  }

  Block section(String key) {
    return entries.get(key) instanceof Block block ? block : EMPTY;
  }

  Block only(String... keys) {
    Map<String, Object> kept = new LinkedHashMap<>(entries);
    kept.keySet().retainAll(List.of(keys));
    return new Block(kept);
  }

  byte[] toJson() {
    return Json.compact(unwrapped(this));
  }

  /** Only a choice's type matters: 1 and "1" are different choices. */
  private static Object entry(String key, Object value) {
    return key.equals("choices") && value instanceof List<?> choices
        ? choices.stream().map(Block::choice).toList()
        : plain(value);
  }

  private static Object typedValue(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    return value instanceof Collection<?> items
        ? items.stream().map(Block::typedValue).toList()
        : choice(value);
  }

  private static Object choice(Object value) {
    return value instanceof Number || value instanceof Boolean ? value : plain(value);
  }

  /** Scalars become text: the reader takes that for any type, and JSON would drop a NaN. */
  private static Object plain(Object value) {
    if (value instanceof Map<?, ?> map) {
      return of(map);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Block::plain).toList();
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Double::toString).toList();
    }
    return value instanceof Block ? value : value.toString();
  }

  private static Object unwrapped(Object value) {
    if (value instanceof Block block) {
      Map<String, Object> map = new LinkedHashMap<>();
      block.entries.forEach((key, each) -> map.put(key, unwrapped(each)));
      return map;
    }
    return value instanceof List<?> items ? items.stream().map(Block::unwrapped).toList() : value;
  }
}
