package org.tarn.conformance.internal.cases;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;

/** The inputs of codec cases. They use only arithmetic that is the same on every machine. */
final class Tiles {
  private Tiles() {}

  static Tile f64(int frames, int atoms, int components, IntToDoubleFunction value) {
    double[] values = IntStream.range(0, frames * atoms * components).mapToDouble(value).toArray();
    return Tile.wrap(TileType.F64, frames, atoms, components, values);
  }

  static Tile f32(int frames, int atoms, int components, IntToDoubleFunction value) {
    return narrow(f64(frames, atoms, components, value));
  }

  static Tile i32(int frames, int atoms, int components, IntUnaryOperator value) {
    int[] values = IntStream.range(0, frames * atoms * components).map(value).toArray();
    return Tile.wrap(TileType.I32, frames, atoms, components, values);
  }

  /** Returns a tile of which only the shape matters. */
  static Tile shape(int frames, int atoms, int components) {
    return Tile.allocate(TileType.F32, frames, atoms, components);
  }

  static Tile narrow(Tile wide) {
    return like(wide, TileType.F32, floats(wide.doubles()));
  }

  /** Rounds an {@code F64} tile to a grid. */
  static Tile onGrid(Tile wide, double resolution) {
    return like(wide, TileType.GRID, points(wide.doubles(), resolution))
        .withGrid(new Grid(resolution));
  }

  static int[] points(double[] values, double resolution) {
    return Arrays.stream(values).mapToInt(value -> (int) Math.round(value * resolution)).toArray();
  }

  static float[] floats(double... values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /**
   * Returns zeros, infinities, NaNs of both kinds, and the least and greatest floats: 12 values.
   */
  static float[] oddFloats() {
    int[] bits = {
      0,
      0x80000000,
      0x7f800000,
      0xff800000,
      0x7fc00000,
      0xffc12345,
      0x7f800001,
      1,
      0x807fffff,
      0x00800000,
      0x7f7fffff,
      0xff7fffff
    };
    float[] floats = new float[bits.length];
    for (int i = 0; i < bits.length; i++) {
      floats[i] = Float.intBitsToFloat(bits[i]);
    }
    return floats;
  }

  /** Returns the doubles that match {@link #oddFloats}. */
  static double[] oddDoubles() {
    return LongStream.of(
            0,
            1L << 63,
            0x7ffL << 52,
            0xfffL << 52,
            0x7ff8L << 48,
            0xfff8123456789abcL,
            0x7ff0000000000001L,
            1,
            0x800fffffffffffffL,
            1L << 52,
            0x7fefffffffffffffL,
            0xffefffffffffffffL)
        .mapToDouble(Double::longBitsToDouble)
        .toArray();
  }

  /** Returns atoms that start anywhere in 3 nm and take steps of up to a given length. */
  static Tile walk(int frames, int atoms, int components, double step) {
    Random random = new Random(frames * 1000L + atoms);
    double[] place = new double[atoms * components];
    Arrays.setAll(place, i -> 3 * random.nextDouble());
    return f64(frames, atoms, components, i -> place[i % place.length] += step * signed(random));
  }

  /** Returns atoms that swing smoothly about their sites, as they do femtoseconds apart. */
  static Tile swinging(int frames, int atoms, int components) {
    int row = atoms * components;
    return f64(
        frames,
        atoms,
        components,
        i -> {
          int series = i % row;
          int frame = i / row;
          return 0.37 * (series % 7 - 2)
              + 0.1 * StrictMath.sin(series + frame * (0.05 + 0.02 * (series % 5)));
        });
  }

  /** Returns some ions, then water that jostles on a lattice with hydrogen bonds along x. */
  static Tile water(int frames, int ions, int molecules) {
    Random random = new Random(molecules);
    double[][] sites = {{0, 0, 0}, {0.0957, 0, 0}, {-0.024, 0.0927, 0}};
    int atoms = ions + 3 * molecules;
    return f64(
        frames,
        atoms,
        3,
        i -> {
          int atom = i / 3 % atoms - ions;
          int axis = i % 3;
          if (atom < 0) {
            return 0.4 * atom + 0.02 * signed(random);
          }
          int[] node = {atom / 3 % 3, atom / 9 % 2, atom / 18};
          return 0.28 * node[axis] + sites[atom % 3][axis] + 0.002 * signed(random);
        });
  }

  /** Returns a number from -1 to 1. */
  static double signed(Random random) {
    return 2 * random.nextDouble() - 1;
  }

  private static Tile like(Tile tile, TileType type, Object array) {
    return Tile.wrap(type, tile.frames(), tile.atoms(), tile.components(), array);
  }
}
