package org.tarn.formats.internal.amber;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/**
 * Steps through the sections of a prmtop: a {@code %FLAG}, a {@code %FORMAT} such as {@code 10I8},
 * and values in those columns. Lists grow with what is read, never with a stated count.
 */
final class PrmtopSections {
  private static final Pattern FORMAT =
      Pattern.compile("(?i)%FORMAT *\\( *(\\d{0,3})\\(?[AIEFD]([1-9]\\d?)(\\.\\d+)?\\)? *\\)");

  private interface FieldAction {
    void accept(int from, int to) throws IOException;
  }

  private final LineReader lines;
  private final Line line;
  private String flag = "";

  PrmtopSections(ReadContext context) throws IOException {
    lines = new LineReader(context);
    line = lines.line();
  }

  /** Moves to the next section, and returns false if there is none. */
  boolean next() throws IOException {
    while (lines.next()) {
      if (line.startsWith("%FLAG")) {
        flag = line.word("%FLAG".length(), line.length());
        return true;
      }
    }
    return false;
  }

  String flag() {
    return flag;
  }

  IOException error(String cause) {
    return line.error(cause);
  }

  List<String> words(long count) throws IOException {
    List<String> words = new ArrayList<>();
    read(count, count, true, (from, to) -> words.add(line.word(from, to)));
    return words;
  }

  double[] decimals(long count) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    read(
        count,
        count,
        false,
        (from, to) -> {
          double value = line.decimal(from, to, flag);
          if (!Double.isFinite(value)) {
            throw line.unexpected(from, to, "a finite number for " + flag);
          }
          values.add(value);
        });
    return values.build().toArray();
  }

  int[] integers(long least, long most) throws IOException {
    IntStream.Builder values = IntStream.builder();
    read(
        least,
        most,
        false,
        (from, to) -> {
          long value = line.integer(from, to, flag);
          if (value != (int) value) {
            throw line.unexpected(from, to, "a 32-bit number for " + flag);
          }
          values.add((int) value);
        });
    return values.build().toArray();
  }

  private void read(long least, long most, boolean isText, FieldAction action) throws IOException {
    do {
      lines.require("the format of " + flag);
    } while (line.startsWith("%COMMENT"));
    Matcher format = FORMAT.matcher(line.text());
    if (!format.lookingAt()) {
      throw line.unexpected(0, line.length(), "a %FORMAT of one kind of field for " + flag);
    }
    int perLine = format.group(1).isEmpty() ? 1 : Integer.parseInt(format.group(1));
    int width = Integer.parseInt(format.group(2));
    long count = 0;
    while (nextValues(count < least)) {
      int length = line.trimmedLength();
      if (!isText && length % width != 0) {
        throw line.error("the numbers of " + flag + " are not " + width + " columns wide");
      }
      long fields = ((long) length + width - 1) / width;
      if (isText && line.isTerminated()) {
        // Names may be blank, and blanks at the end of a line may have been trimmed.
        fields = Math.max(fields, Math.min(perLine, most - count));
      }
      count += fields;
      if (count > most) {
        throw line.error(flag + " has more than the " + most + " values that POINTERS states");
      }
      for (int field = 0; field < fields; field++) {
        action.accept(field * width, (field + 1) * width);
      }
    }
    if (count < least) {
      throw line.error(flag + " has " + count + " values, not " + least);
    }
  }

  private boolean nextValues(boolean needed) throws IOException {
    do {
      if (needed) {
        lines.require("more of " + flag);
      } else if (!lines.next()) {
        return false;
      }
    } while (line.startsWith("%COMMENT"));
    if (line.startsWith("%FLAG")) {
      lines.repeat();
      return false;
    }
    return true;
  }
}
