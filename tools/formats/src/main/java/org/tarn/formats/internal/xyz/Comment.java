package org.tarn.formats.internal.xyz;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tarn.formats.internal.text.Cp2kTitle;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.NumberParser;

/** The comment line of a frame: free text, among which may stand {@code key=value} pairs. */
final class Comment {
  private static final Pattern LAMMPS_STEP = Pattern.compile("Timestep: (\\d{1,18})\\b");

  private record Pair(String key, String value, int from, int to) {}

  private final String text;
  private final List<Pair> pairs = new ArrayList<>();

  Comment(String text) {
    this.text = text;
    for (int at = skipBlanks(0); at < text.length(); ) {
      int keyEnd = tokenEnd(at, true);
      int equals = skipBlanks(keyEnd);
      if (equals < text.length() && text.charAt(equals) == '=') {
        int from = skipBlanks(equals + 1);
        int to = tokenEnd(from, false);
        String key = text.substring(at, keyEnd).toLowerCase(Locale.ROOT);
        pairs.add(new Pair(key, text.substring(from, to), at, skipBlanks(to)));
        keyEnd = to;
      }
      at = skipBlanks(keyEnd);
    }
  }

  /** Returns the value of a key in any case, without its quotes or brackets. */
  Optional<String> value(String key) {
    return pairs.stream()
        .filter(pair -> pair.key().equals(key))
        .findFirst()
        .map(pair -> pair.value().replaceAll("[\"'{}\\[\\],]", " ").strip());
  }

  /** Returns the words of a key's value; none if the key is absent. */
  List<String> words(String key) {
    return value(key).map(value -> List.of(value.split("\\s+", -1))).orElse(List.of());
  }

  OptionalDouble time() {
    OptionalDouble time = NumberParser.parse(value("time").orElse(""));
    return Double.isFinite(time.orElse(0)) ? time : OptionalDouble.empty();
  }

  OptionalLong step() {
    Matcher lammps = LAMMPS_STEP.matcher(text);
    String step =
        value("step").or(() -> value("timestep")).orElse(lammps.find() ? lammps.group(1) : "");
    if (step.matches("-?\\d{1,18}")) {
      return OptionalLong.of(Long.parseLong(step));
    }
    return Cp2kTitle.in(text)
        .map(Cp2kTitle::step)
        .or(() -> IpiTitle.inComment(text).map(IpiTitle::step))
        .orElse(OptionalLong.empty());
  }

  /** Returns the text without these keys and their values. */
  String without(Set<String> keys) {
    StringBuilder rest = new StringBuilder();
    int at = 0;
    for (Pair pair : pairs) {
      if (keys.contains(pair.key())) {
        rest.append(text, at, pair.from());
        at = pair.to();
      }
    }
    return rest.append(text, at, text.length()).toString().stripTrailing();
  }

  private int skipBlanks(int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  /** Blanks inside quotes and brackets do not end a token. Free text has no brackets to match. */
  private int tokenEnd(int from, boolean isKey) {
    char first = from < text.length() ? text.charAt(from) : ' ';
    boolean quoted = first == '"' || (first == '\'' && !isKey);
    int depth = 0;
    for (int at = quoted ? from + 1 : from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (quoted) {
        if (c == first) {
          return at + 1;
        }
        at += c == '\\' ? 1 : 0;
      } else if (!isKey && "[{]}".indexOf(c) >= 0) {
        depth += c == '[' || c == '{' ? 1 : -1;
      } else if (depth <= 0 && (c <= ' ' || (isKey && c == '='))) {
        return at;
      }
    }
    return text.length();
  }
}
