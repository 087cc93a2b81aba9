package org.tarn.conformance.internal.dump;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Arrays of values as the little-endian bytes that are stored raw and are checksummed. */
public final class ValueBytes {
  private ValueBytes() {}

  /** Returns the bytes of a primitive array, or of strings that each end in a zero byte. */
  public static byte[] of(Object array) {
    if (array instanceof byte[] bytes) {
      return bytes;
    }
    if (array instanceof String[] strings) {
      return Stream.of(strings).map(s -> s + '\0').collect(Collectors.joining()).getBytes(UTF_8);
    }
    int width = array instanceof int[] || array instanceof float[] ? 4 : 8;
    ByteBuffer out = ByteBuffer.allocate(width * Array.getLength(array));
    out.order(ByteOrder.LITTLE_ENDIAN);
    if (array instanceof int[] ints) {
      out.asIntBuffer().put(ints);
    } else if (array instanceof float[] floats) {
      out.asFloatBuffer().put(floats);
    } else if (array instanceof long[] longs) {
      out.asLongBuffer().put(longs);
    } else {
      out.asDoubleBuffer().put((double[]) array);
    }
    return out.array();
  }

  public static int crc32c(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
