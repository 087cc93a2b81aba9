package org.tarn.data;

import java.lang.reflect.Array;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One channel's values in one frame, atom by atom: x0, y0, z0, x1 and so on. Arrays are wrapped and
 * handed out without copying. Floating-point values may be held as points of a {@link Grid}.
 */
public final class Values {
  private final Channel channel;
  private final Object array;
  private final @Nullable Grid grid;

  private Values(Channel channel, Object array, @Nullable Grid grid) {
    this.channel = channel;
    this.array = array;
    this.grid = grid;
  }

  /**
   * Wraps an array of the channel's type.
   *
   * @param array a {@code float[]}, {@code double[]}, {@code int[]}, {@code long[]} or {@code
   *     String[]}
   */
  public static Values of(Channel channel, Object array) {
    Class<?> expected =
        switch (channel.type()) {
          case F32 -> float[].class;
          case F64 -> double[].class;
          case I32 -> int[].class;
          case I64 -> long[].class;
          case TEXT -> String[].class;
        };
    if (!expected.isInstance(array)) {
      throw new IllegalArgumentException(
          "channel " + channel.name() + " needs a " + expected.getSimpleName());
    }
    return new Values(channel, array, null);
  }

  /** Wraps the values of an {@code F32} channel. */
  public static Values of(Channel channel, float[] array) {
    return of(channel, (Object) array);
  }

  /** Wraps the values of an {@code F64} channel. */
  public static Values of(Channel channel, double[] array) {
    return of(channel, (Object) array);
  }

  /** Wraps the values of an {@code I32} channel. */
  public static Values of(Channel channel, int[] array) {
    return of(channel, (Object) array);
  }

  /** Wraps the values of an {@code I64} channel. */
  public static Values of(Channel channel, long[] array) {
    return of(channel, (Object) array);
  }

  /** Wraps the values of a {@code TEXT} channel. */
  public static Values of(Channel channel, String[] array) {
    return of(channel, (Object) array);
  }

  /** Wraps the grid points of a floating-point channel. */
  public static Values onGrid(Channel channel, int[] points, Grid grid) {
    boolean fits =
        channel.type() == ElementType.F32
            ? (float) grid.resolution() == grid.resolution()
            : channel.type() == ElementType.F64;
    if (!fits) {
      throw new IllegalArgumentException("channel " + channel.name() + " cannot lie on " + grid);
    }
    return new Values(channel, points, grid);
  }

  /** Returns the channel that the values belong to. */
  public Channel channel() {
    return channel;
  }

  /** Returns the number of values, counting each component. */
  public int length() {
    return Array.getLength(array);
  }

  /** Returns the grid, if the values are held as its points. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns the wrapped array: an {@code int[]} on a grid, else one of the channel's type. */
  public Object array() {
    return array;
  }

  /** Returns numbers as floats: the wrapped array if it is a {@code float[]}, else a new one. */
  public float[] floats() {
    if (array instanceof float[] floats) {
      return floats;
    }
    float[] floats = new float[length()];
    copyTo(floats);
    return floats;
  }

  /** Returns numbers as doubles: the wrapped array if it is a {@code double[]}, else a new one. */
  public double[] doubles() {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    double[] doubles = new double[length()];
    copyTo(doubles);
    return doubles;
  }

  /** Returns the values of an {@code I32} channel, or the points of values on a grid. */
  public int[] ints() {
    return as(int[].class);
  }

  /** Returns the values of an {@code I64} channel. */
  public long[] longs() {
    return as(long[].class);
  }

  /** Returns the values of a {@code TEXT} channel. */
  public String[] strings() {
    return as(String[].class);
  }

  /** Writes the numbers to the start of an array, rounded to floats where they are wider. */
  public void copyTo(float[] target) {
    int length = requireRoom(target.length);
    if (array instanceof float[] floats) {
      System.arraycopy(floats, 0, target, 0, length);
    } else if (grid != null && channel.type() == ElementType.F32) {
      grid.toFloats(ints(), 0, target, 0, length);
    } else {
      for (int i = 0; i < length; i++) {
        target[i] = (float) number(i);
      }
    }
  }

  /** Writes the numbers to the start of an array. */
  public void copyTo(double[] target) {
    int length = requireRoom(target.length);
    if (array instanceof double[] doubles) {
      System.arraycopy(doubles, 0, target, 0, length);
    } else if (grid != null && channel.type() == ElementType.F64) {
      grid.toDoubles(ints(), 0, target, 0, length);
    } else {
      for (int i = 0; i < length; i++) {
        target[i] = number(i);
      }
    }
  }

  private double number(int index) {
    if (array instanceof int[] ints) {
      if (grid == null) {
        return ints[index];
      }
      return channel.type() == ElementType.F32
          ? (double) ((float) ints[index] * (1f / (float) grid.resolution()))
          : ints[index] / grid.resolution();
    }
    if (array instanceof float[] floats) {
      return floats[index];
    }
    return array instanceof long[] longs ? (double) longs[index] : as(double[].class)[index];
  }

  private int requireRoom(int room) {
    int length = length();
    if (room < length) {
      throw new IllegalArgumentException(
          "channel " + channel.name() + " has " + length + " values; the array holds " + room);
    }
    return length;
  }

  private <T> T as(Class<T> type) {
    if (!type.isInstance(array)) {
      throw new IllegalStateException(
          "channel " + channel.name() + " holds " + channel.type() + " values");
    }
    return type.cast(array);
  }
}
