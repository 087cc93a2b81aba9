package org.tarn.internal.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Typed access to a parsed object. A wrong type throws {@link IllegalArgumentException}. */
final class JsonObject {
  private final Map<?, ?> members;

  private JsonObject(Map<?, ?> members) {
    this.members = members;
  }

  static JsonObject of(String role, Object value) {
    return new JsonObject(as(Map.class, role, value));
  }

  static <T> T as(Class<T> type, String role, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException(
          role + (value == null ? " is missing" : " has the wrong type"));
    }
    return type.cast(value);
  }

  boolean has(String key) {
    return members.containsKey(key);
  }

  <T> T required(String key, Class<T> type) {
    return as(type, key, members.get(key));
  }

  String text(String key) {
    return has(key) ? required(key, String.class) : "";
  }

  long integer(String key) {
    return has(key) ? required(key, Long.class) : 0;
  }

  /** Returns a required integer that is not negative and fits an int. */
  int count(String key) {
    return asCount(key, members.get(key));
  }

  static int asCount(String role, @Nullable Object value) {
    long count = as(Long.class, role, value);
    if (count < 0 || count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(role + " is out of range");
    }
    return (int) count;
  }

  OptionalDouble number(String key) {
    if (members.get(key) instanceof Json.Decimal decimal) {
      return OptionalDouble.of(Double.parseDouble(decimal.text()));
    }
    return has(key) ? OptionalDouble.of((double) integer(key)) : OptionalDouble.empty();
  }

  List<?> list(String key) {
    return has(key) ? required(key, List.class) : List.of();
  }

  <T> List<T> objects(String key, Function<JsonObject, T> reader) {
    return list(key).stream().map(item -> reader.apply(of("an item of " + key, item))).toList();
  }

  Map<String, String> texts(String key) {
    Map<String, String> texts = new LinkedHashMap<>();
    if (has(key)) {
      Map<?, ?> object = required(key, Map.class);
      object.forEach((k, v) -> texts.put(k.toString(), as(String.class, "a value of " + key, v)));
    }
    return texts;
  }

  /** Returns the members whose keys are not among the known ones. */
  Map<String, Object> except(List<String> known) {
    Map<String, Object> others = new LinkedHashMap<>();
    members.forEach((key, value) -> others.put(key.toString(), value));
    known.forEach(others::remove);
    return others;
  }

  /** Builds an object from keys and values, leaving out empty texts, lists and maps. */
  static Map<String, Object> sparse(Object... keysAndValues) {
    Map<String, Object> object = dense(keysAndValues);
    object.values().removeIf(v -> v.equals("") || v.equals(List.of()) || v.equals(Map.of()));
    return object;
  }

  /** Builds an object from keys and values. */
  static Map<String, Object> dense(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }
}
