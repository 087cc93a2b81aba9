package org.tarn.standard.floatpredict;

import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;

/** Writes one tile in one of the two coded modes. */
final class ResidualWriter {
  private static final int OUTLIER = 3;

  private final Tile tile;
  private final FloatFormat format;
  private final int columns;

  /** The binary logarithm of each value's error, from which the scales are taken. */
  private final short[] levels;

  private final BitWriter out;

  ResidualWriter(Tile tile, FloatFormat format) {
    this.tile = tile;
    this.format = format;
    columns = tile.atoms() * tile.components();
    levels = new short[tile.length()];
    out = new BitWriter(tile.length() * tile.type().width());
  }

  /** Appends the body of an {@link Mode#EXPONENTS} payload. */
  void writeExponents(PayloadWriter payload) {
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (short) format.exponent(format.get(tile, i));
    }
    // Exponents trail off downwards, so the commonest lies above their mean.
    int[] scales = writeScales(0, 1);
    for (int first = 0; first < levels.length; first += columns) {
      for (int i = 0; i < columns; i++) {
        RiceWriter.write(out, Zigzag.encode(levels[first + i] - scales[i]), 0);
        out.write(format.signAndMantissa(format.get(tile, first + i)), format.kept() + 1);
      }
    }
    payload.bytes(out.toByteArray());
  }

  /** Appends the filter and the body of a {@link Mode#PREDICTED} payload. */
  void writePredicted(float[][] weights, PayloadWriter payload) {
    int order = weights.length;
    long[] residuals = predict(weights);
    int[] scales = writeScales(order, 0.1);
    payload.varint(order);
    for (int frame = 0; frame < tile.frames(); frame++) {
      int lift = frame < order ? lift(frame, scales) : 0;
      if (frame < order) {
        payload.svarint(lift);
        for (float weight : weights[frame]) {
          payload.f32(weight);
        }
      }
      writeFrame(residuals, frame * columns, scales, lift);
    }
    payload.bytes(out.toByteArray());
  }

  private long[] predict(float[][] weights) {
    HistoryModel history = new HistoryModel(format, weights, columns);
    long[] residuals = new long[levels.length];
    long[] bits = new long[columns];
    for (int first = 0; first < levels.length; first += columns) {
      subtract(bits, first, first == 0 || weights.length == 0, residuals);
      history.advance(bits);
    }
    return residuals;
  }

  /** Replaces the predictions of a frame with its values, and records the differences. */
  private void subtract(long[] bits, int first, boolean fromLastAtom, long[] residuals) {
    int components = tile.components();
    for (int i = 0; i < columns; i++) {
      long predicted = !fromLastAtom ? bits[i] : i < components ? 0 : bits[i - components];
      bits[i] = format.get(tile, first + i);
      long residual = Zigzag.encode(format.rank(bits[i]) - format.rank(predicted));
      residuals[first + i] = residual;
      levels[first + i] = (short) (format.exponent(predicted) + RiceWriter.bitLength(residual));
    }
  }

  private void writeFrame(long[] residuals, int first, int[] scales, int lift) {
    for (int i = 0; i < columns; i++) {
      long residual = residuals[first + i];
      RiceWriter.write(
          out,
          residual,
          format.plainBits(scales[i] + lift, levels[first + i] - RiceWriter.bitLength(residual)));
    }
  }

  /** A column's scale is its mean level, with outliers such as jumps across the cell held in. */
  private int[] writeScales(int firstFrame, double bias) {
    int count = tile.frames() - firstFrame;
    int[] scales = new int[columns];
    for (int i = 0; i < columns; i++) {
      int a = levels[firstFrame * columns + i];
      int b = levels[(firstFrame + count / 2) * columns + i];
      int c = levels[levels.length - columns + i];
      scales[i] = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
    int[] sums = new int[columns];
    for (int first = firstFrame * columns; first < levels.length; first += columns) {
      for (int i = 0; i < columns; i++) {
        sums[i] += Math.max(-OUTLIER, Math.min(levels[first + i] - scales[i], OUTLIER));
      }
    }
    int components = tile.components();
    for (int i = 0; i < columns; i++) {
      scales[i] = Math.max(0, scales[i] + (int) Math.floor((sums[i] + bias * (count - 1)) / count));
      RiceWriter.write(
          out, Zigzag.encode(scales[i] - (i < components ? 0 : scales[i - components])), 0);
    }
    return scales;
  }

  /** Returns how much larger the errors are in a frame that has too little history. */
  private int lift(int frame, int[] scales) {
    long sum = 0;
    for (int i = 0; i < columns; i++) {
      sum += Math.max(0, levels[frame * columns + i] - scales[i]);
    }
    return (int) (sum / columns);
  }
}
