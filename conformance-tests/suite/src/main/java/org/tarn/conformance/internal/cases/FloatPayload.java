package org.tarn.conformance.internal.cases;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;
import org.tarn.conformance.internal.writer.Payload;

/** Writes a float-predict payload in any mode, following the specification and not the encoder. */
final class FloatPayload {
  private final Tile tile;
  private final int dropped;
  private final boolean single;
  private final int mantissa;
  private final long magnitude;
  private final int columns;
  private final BitWriter body = new BitWriter();

  FloatPayload(Tile tile, int dropped) {
    this.tile = tile;
    this.dropped = dropped;
    single = tile.type() == TileType.F32;
    mantissa = single ? 23 : 52;
    magnitude = single ? Integer.MAX_VALUE : Long.MAX_VALUE;
    columns = tile.atoms() * tile.components();
  }

  Payload exponents() {
    IntUnaryOperator scale = scales(0);
    for (int i = 0; i < tile.length(); i++) {
      code(body, 0, exponent(bits(i)) - scale.applyAsInt(i));
      body.writeBit((bits(i) & ~magnitude) != 0);
      body.write((bits(i) & ((1L << mantissa) - 1)) >>> dropped, mantissa - dropped);
    }
    return finish(new PayloadWriter().varint(1).varint(dropped));
  }

  /** Weighs the step of {@code j} frames back with {@code weight / (j + 1)}. */
  Payload predicted(int order, float weight) {
    PayloadWriter header = new PayloadWriter().varint(2).varint(dropped).varint(order);
    for (int t = 0; t < order; t++) {
      header.svarint(lift(t));
      IntStream.range(0, t).forEach(j -> header.f32(weight / (j + 1)));
    }
    IntUnaryOperator scale = scales((mantissa - dropped) / 2);
    for (int i = 0; i < tile.length(); i++) {
      long guess = prediction(i, order, weight);
      int k = scale.applyAsInt(i) + (i / columns < order ? lift(i / columns) : 0) - exponent(guess);
      code(body, Math.max(0, Math.min(k, mantissa - dropped + 2)), rank(bits(i)) - rank(guess));
    }
    return finish(header);
  }

  static void code(BitWriter out, int k, long difference) {
    long value = Zigzag.encode(difference);
    int top = 63 - Long.numberOfLeadingZeros(value);
    boolean rice = top < k + 2;
    int plain = rice ? k : top;
    out.writeUnary(rice ? (int) (value >>> k) : top - k + 2);
    out.write(value & ((1L << plain) - 1), plain);
  }

  private static int lift(int frame) {
    return 3 - 2 * frame;
  }

  /** Writes the scales, and returns the scale of each value. */
  private IntUnaryOperator scales(int aboveExponent) {
    IntUnaryOperator scale = i -> exponent(bits(i % columns)) + aboveExponent;
    for (int i = 0; i < columns; i++) {
      int before = i < tile.components() ? 0 : scale.applyAsInt(i - tile.components());
      code(body, 0, scale.applyAsInt(i) - before);
    }
    return scale;
  }

  private long prediction(int i, int order, float weight) {
    int history = Math.min(i / columns, order);
    if (history == 0) {
      return i % columns < tile.components() ? 0 : bits(i - tile.components());
    }
    double sum = 0;
    for (int j = 0; j < history - 1; j++) {
      sum += weight / (j + 1) * (real(i - (j + 1) * columns) - real(i - (j + 2) * columns));
    }
    double guess = real(i - columns) + sum;
    if (history == 1 || Double.isNaN(guess)) {
      return bits(i - columns);
    }
    long rounded = single ? bitsOf((float) guess) : Double.doubleToRawLongBits(guess);
    return rounded + ((1L << dropped) >> 1);
  }

  private long rank(long bits) {
    long size = (bits & magnitude) >>> dropped;
    return (bits & ~magnitude) == 0 ? size : -1 - size;
  }

  private int exponent(long bits) {
    return (int) ((bits & magnitude) >>> mantissa);
  }

  private long bits(int i) {
    return single ? bitsOf(tile.floats()[i]) : Double.doubleToRawLongBits(tile.doubles()[i]);
  }

  private static long bitsOf(float value) {
    return Integer.toUnsignedLong(Float.floatToRawIntBits(value));
  }

  private double real(int i) {
    return single ? tile.floats()[i] : tile.doubles()[i];
  }

  private Payload finish(PayloadWriter header) {
    return Payload.of("float-predict", tile, header.bytes(body.toByteArray()).toByteArray());
  }
}
