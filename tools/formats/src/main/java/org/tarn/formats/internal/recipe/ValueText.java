package org.tarn.formats.internal.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Spells one value at a time, without padding, in an array that it reuses. */
public final class ValueText {
  private final Digits digits = new Digits();
  private byte[] bytes = new byte[512];
  private int length;

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Returns whether other bytes have the text at a place, before an end. */
  public boolean isAt(byte[] other, int at, int end) {
    if (length > end - at) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (bytes[i] != other[at + i]) {
        return false;
      }
    }
    return true;
  }

  public void spell(String text) {
    length = text.length();
    int all = length <= bytes.length ? 0 : 0x80;
    for (int i = 0; i < length && all < 0x80; i++) {
      all |= text.charAt(i);
      bytes[i] = (byte) text.charAt(i);
    }
    if (all >= 0x80) {
      byte[] encoded = text.getBytes(UTF_8);
      length = encoded.length;
      bytes = Arrays.copyOf(encoded, Math.max(length, bytes.length));
    }
  }

  public void spell(long number) {
    sign(number < 0, false);
    digits.whole(number < 0 ? -number : number);
    positional(0);
  }

  /**
   * Spells a lane's value, and returns false if that is infinite or NaN.
   *
   * @param minus whether to write a minus sign even before a zero
   */
  public boolean spell(Lane lane, int atom, Spelling spelling, boolean minus) {
    if (lane.isText()) {
      spell(lane.text(atom));
      return true;
    }
    double value = lane.number(atom);
    if (!Double.isFinite(value)) {
      return false;
    }
    sign(minus || value < 0, spelling.plus());
    int first = length;
    double magnitude = Math.abs(value);
    int count = spelling.digits();
    switch (spelling.notation()) {
      case FIXED, TRIMMED -> {
        if (count == 0 && lane.isInteger()) {
          digits.whole(value < 0 ? -lane.integer(atom) : lane.integer(atom));
        } else {
          digits.fixed(magnitude, count);
        }
        positional(count);
        finish(spelling, count, spelling.notation() == Spelling.Notation.TRIMMED);
      }
      case SCIENTIFIC -> {
        digits.significant(magnitude, count + 1);
        positional(count);
        exponent(digits.exponent, spelling);
      }
      case FORTRAN -> {
        digits.significant(magnitude, count);
        positional(count);
        exponent(magnitude == 0 ? 0 : digits.exponent + 1, spelling);
      }
      case GENERAL -> {
        digits.significant(magnitude, count);
        general(spelling, count);
      }
      case SHORTEST -> {
        digits.shortest(magnitude);
        general(spelling, 16);
      }
      case LOGICAL -> spell(value == 0 ? "F" : "T");
    }
    if (spelling.bare() && length > first + 1 && bytes[first] == '0' && bytes[first + 1] == '.') {
      System.arraycopy(bytes, first + 1, bytes, first, --length - first);
    }
    return true;
  }

  private void sign(boolean minus, boolean plus) {
    bytes[0] = (byte) (minus ? '-' : '+');
    length = minus || plus ? 1 : 0;
  }

  private void general(Spelling spelling, int firstScientific) {
    if (digits.exponent < -4 || digits.exponent >= firstScientific) {
      positional(digits.count - 1);
      trim(digits.count - 1);
      exponent(digits.exponent, spelling);
    } else {
      int decimals = digits.count - 1 - digits.exponent;
      positional(decimals);
      finish(spelling, Math.max(decimals, 0), true);
    }
  }

  /** Adds the digits with a point before the last so many, and zeros where they do not reach. */
  private void positional(int decimals) {
    byte[] from = digits.bytes;
    byte[] to = bytes;
    int at = from.length - digits.count;
    int point = from.length - decimals;
    int end = length;
    if (at >= point) {
      to[end++] = '0';
    }
    for (; at < point; at++) {
      to[end++] = at < from.length ? from[at] : (byte) '0';
    }
    if (decimals > 0) {
      to[end++] = '.';
      for (int place = point; place < from.length; place++) {
        to[end++] = place < at ? (byte) '0' : from[place];
      }
    }
    length = end;
  }

  private void finish(Spelling spelling, int decimals, boolean trimmed) {
    if ((trimmed ? trim(decimals) : decimals) == 0 && spelling.pointZero()) {
      bytes[length++] = '.';
      bytes[length++] = '0';
    }
  }

  /** Drops the zeros at the end of the decimals, and a bare point. Returns the decimals left. */
  private int trim(int decimals) {
    int left = decimals;
    while (left > 0 && bytes[length - 1] == '0') {
      length -= --left == 0 ? 2 : 1;
    }
    return left;
  }

  private void exponent(int exponent, Spelling spelling) {
    bytes[length++] = (byte) spelling.letter();
    bytes[length++] = (byte) (exponent < 0 ? '-' : '+');
    digits.whole(Math.abs(exponent));
    for (int place = digits.count; place < spelling.exponentDigits(); place++) {
      bytes[length++] = '0';
    }
    positional(0);
  }
}
