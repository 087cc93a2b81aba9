package org.tarn.internal.write;

import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.data.Values;

/** Operations on the array of a channel, whatever its type. */
final class ValueArrays {
  private ValueArrays() {}

  /** Compares bits, where Arrays.equals would take all NaNs for one. */
  static boolean sameStart(Object first, Object second, int length) {
    int i = 0;
    if (first instanceof float[] a && second instanceof float[] b) {
      while (i < length && Float.floatToRawIntBits(a[i]) == Float.floatToRawIntBits(b[i])) {
        i++;
      }
    } else if (first instanceof double[] a && second instanceof double[] b) {
      while (i < length && Double.doubleToRawLongBits(a[i]) == Double.doubleToRawLongBits(b[i])) {
        i++;
      }
    } else if (first instanceof int[] a && second instanceof int[] b) {
      return Arrays.equals(a, 0, length, b, 0, length);
    } else if (first instanceof long[] a && second instanceof long[] b) {
      return Arrays.equals(a, 0, length, b, 0, length);
    } else if (first instanceof String[] a && second instanceof String[] b) {
      return Arrays.equals(a, 0, length, b, 0, length);
    }
    return i == length;
  }

  static Object copyOf(Object array, int start, int length) {
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, start, copy, 0, length);
    return copy;
  }

  /** Returns the bytes that values take before encoding, and checks that text can be stored. */
  static long rawBytes(Values values) {
    if (!(values.array() instanceof String[] strings)) {
      boolean wide = values.array() instanceof double[] || values.array() instanceof long[];
      return (long) values.length() * (wide ? Long.BYTES : Integer.BYTES);
    }
    long total = 0;
    int components = values.channel().components();
    for (int start = 0; start < strings.length; start += components) {
      long atomBytes = 0;
      for (int i = start; i < start + components; i++) {
        atomBytes += storedLength(strings[i], values);
      }
      if (atomBytes > Tile.MAX_VALUES) {
        throw new IllegalArgumentException(
            "a text of channel " + values.channel().name() + " is longer than the limit of 4 MiB");
      }
      total += atomBytes;
    }
    return total;
  }

  private static long storedLength(String text, Values values) {
    boolean ascii = true;
    for (int i = 0; i < text.length(); i++) {
      ascii &= text.charAt(i) > 0 && text.charAt(i) < 0x80;
    }
    if (ascii) {
      return text.length() + 1L;
    }
    if (text.indexOf('\0') >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      throw new IllegalArgumentException(
          "a text of channel " + values.channel().name() + " has a NUL or half a surrogate pair");
    }
    return text.getBytes(StandardCharsets.UTF_8).length + 1L;
  }
}
