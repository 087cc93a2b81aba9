package org.tarn.formats.internal;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Reads arrays whose length a file states. An array grows only as its bytes arrive, so a false
 * length costs no memory. Each method reuses the array it is given if that has the right length.
 */
public final class ArrayInput {
  /** The most atoms whose coordinates fit one array. */
  public static final int MAX_ATOMS = 700_000_000;

  /** Moves numbers from a buffer to an array. */
  public interface Transfer<A> {
    /** Stores {@code count} numbers from index {@code at} on. */
    void move(ByteBuffer from, A to, int at, int count);
  }

  private ArrayInput() {}

  /** Reads single-precision numbers. */
  public static float[] floats(ByteInput in, int count, float[] reuse) throws IOException {
    return read(
        in,
        count,
        4,
        reuse,
        Arrays::copyOf,
        (from, to, at, n) -> from.asFloatBuffer().get(to, at, n));
  }

  /** Reads double-precision numbers. */
  public static double[] doubles(ByteInput in, int count, double[] reuse) throws IOException {
    return read(
        in,
        count,
        8,
        reuse,
        Arrays::copyOf,
        (from, to, at, n) -> from.asDoubleBuffer().get(to, at, n));
  }

  /** Reads 32-bit integers. */
  public static int[] ints(ByteInput in, int count, int[] reuse) throws IOException {
    return read(
        in,
        count,
        4,
        reuse,
        Arrays::copyOf,
        (from, to, at, n) -> from.asIntBuffer().get(to, at, n));
  }

  /** Reads numbers of {@code width} bytes into any kind of array. */
  public static <A> A read(
      ByteInput in,
      int count,
      int width,
      A reuse,
      BiFunction<A, Integer, A> resize,
      Transfer<A> transfer)
      throws IOException {
    A array = Array.getLength(reuse) > count ? resize.apply(reuse, count) : reuse;
    for (int done = 0; done < count; ) {
      int step = Math.min(count - done, ByteInput.WINDOW / width);
      ByteBuffer bytes = in.take(step * width);
      if (done + step > Array.getLength(array)) {
        array = resize.apply(array, (int) Math.min(count, 4L * (done + step)));
      }
      transfer.move(bytes, array, done, step);
      done += step;
    }
    return array;
  }
}
