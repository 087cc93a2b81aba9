package org.tarn.formats.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.tarn.formats.internal.WriteContext;

/** Builds lines of UTF-8 and writes them. */
public final class TextOutput {
  /** Above this, a double no longer holds every whole number. */
  private static final double MAX_SCALED = 0x1p53;

  private final WriteContext context;
  private final byte[] digits = new byte[Decimals.MAX + 24];
  private byte[] line = new byte[256];
  private int length;

  /** Starts on an empty line. */
  public TextOutput(WriteContext context) {
    this.context = context;
  }

  /** Returns the shortest text that reads back as a value. */
  public static String shortest(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    return NumberOutput.toString(value, true).replace('E', 'e');
  }

  /** Adds text. Line ends in it become blanks. */
  public TextOutput text(String text) {
    reserve(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        byte[] rest = text.substring(i).replaceAll("[\r\n]", " ").getBytes(StandardCharsets.UTF_8);
        return add(rest, 0, rest.length);
      }
      line[length++] = (byte) (c == '\n' || c == '\r' ? ' ' : c);
    }
    return this;
  }

  /** Adds text as one field: in quotes if it is empty or has blanks. */
  TextOutput word(String word) {
    boolean plain = !word.isEmpty();
    for (int i = 0; i < word.length(); i++) {
      plain &= word.charAt(i) > ' ' && (i > 0 || word.charAt(i) != '"');
    }
    if (plain) {
      return text(word);
    }
    if (word.indexOf('"') >= 0) {
      context.cannotCarry("double quotes inside quoted text; they become single ones");
    }
    return text("\"").text(word.replace('"', '\'')).text("\"");
  }

  /** Adds blanks up to a column. */
  public TextOutput padTo(int column) {
    reserve(Math.max(0, column - length));
    while (length < column) {
      line[length++] = ' ';
    }
    return this;
  }

  /** Adds a name at the left of a field, shortened with a warning if it does not fit. */
  public TextOutput left(String name, int width, String what) {
    int end = length + width;
    return text(fit(name, width, what)).padTo(end);
  }

  /** Adds a name at the right of a field, shortened with a warning if it does not fit. */
  public TextOutput right(String name, int width, String what) {
    String fitted = fit(name, width, what);
    return padTo(length + width - fitted.length()).text(fitted);
  }

  /** Adds a whole number at the right of a field, which grows if it must. */
  public TextOutput integer(long value, int width) {
    return scaled(value, 0, width);
  }

  /** Adds a number with a fixed count of decimals, and refuses one that overflows its field. */
  public TextOutput fixed(double value, int width, int decimals, String what) throws IOException {
    double scaled = Math.rint(value * Decimals.power(decimals));
    int end = length + width;
    if (!(Math.abs(scaled) < MAX_SCALED) || scaled((long) scaled, decimals, width).length > end) {
      throw context.refusal(
          "the value " + shortest(value) + " of " + what + " does not fit " + width + " columns");
    }
    return this;
  }

  /** Adds value / 10^decimals at the right of a field, which grows if it must. */
  TextOutput scaled(long value, int decimals, int width) {
    int at = digits.length;
    long rest = value;
    for (int place = 0; rest != 0 || place <= decimals; place++) {
      if (place == decimals && place > 0) {
        digits[--at] = '.';
      }
      digits[--at] = (byte) ('0' + Math.abs(rest % 10));
      rest /= 10;
    }
    if (value < 0) {
      digits[--at] = '-';
    }
    int count = digits.length - at;
    return padTo(length + width - count).add(digits, at, count);
  }

  /** Ends the line and writes it. */
  public void endLine() throws IOException {
    reserve(1);
    line[length++] = '\n';
    context.out().write(line, 0, length);
    length = 0;
  }

  private String fit(String name, int width, String what) {
    String fitted = name;
    for (int i = 0; i < fitted.length(); i++) {
      if (fitted.charAt(i) >= 0x80) {
        context.cannotCarry("characters outside ASCII in " + what);
        fitted = fitted.replaceAll("\\P{ASCII}", "?");
      }
    }
    if (fitted.length() > width) {
      context.cannotCarry(what + " of more than " + width + " characters; they are shortened");
      return fitted.substring(0, width);
    }
    return fitted;
  }

  private TextOutput add(byte[] bytes, int from, int count) {
    reserve(count);
    System.arraycopy(bytes, from, line, length, count);
    length += count;
    return this;
  }

  private void reserve(int count) {
    if (length + count > line.length) {
      line = Arrays.copyOf(line, 2 * (length + count));
    }
  }
}
