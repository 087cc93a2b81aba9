package org.tarn.standard.floatpredict;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;

/** Tries each way of predicting on a sample of a tile, and writes the tile in the best. */
final class FloatPredictEncoder implements Encoder {
  private static final int[] ORDERS = {0, 1, 2, 3, 5, 8, 12};
  private static final int SAMPLE_FRAMES = 32;
  private static final int SAMPLE_VALUES = 3456;

  /** Neighbours in the sample must mostly be neighbours in the tile. */
  private static final int SAMPLE_RUN_ATOMS = 6;

  /** An encoding and its size on the sample. */
  private static final class Choice {
    int mode = Mode.EXPONENTS;
    float[][] weights = {};
    double bytes;
  }

  @Override
  public byte[] encode(Tile tile, @Nullable Model model) {
    FloatFormat format = format(tile);
    Choice choice = choose(tile, format);
    byte[] payload = write(tile, format, choice.mode, choice.weights);
    if (DecimalEncoder.suits(tile)) {
      byte[] decimal = new DecimalEncoder(tile).encode();
      payload = decimal.length < payload.length ? decimal : payload;
    }
    return payload.length <= tile.length() * tile.type().width() ? payload : stored(tile, format);
  }

  /** A long filter works only once its history is full, so close frames want long sets. */
  @Override
  public int preferredFrames(Tile sample) {
    return choose(sample, format(sample)).weights.length >= 5 ? 128 : 32;
  }

  private static FloatFormat format(Tile tile) {
    FloatFormat format = FloatFormat.of(tile.type());
    long used = 1L << format.mantissa();
    for (int i = 0; i < tile.length() && (used & 1) == 0; i++) {
      used |= format.get(tile, i);
    }
    return format.dropping(Long.numberOfTrailingZeros(used));
  }

  private static Choice choose(Tile tile, FloatFormat format) {
    Tile sample = sample(tile);
    double share = (double) sample.length() / tile.length();
    int longest = Math.min(ORDERS[ORDERS.length - 1], sample.frames() / 2);
    float[][] fitted = FilterFit.weights(sample, format, longest);
    Choice best = new Choice();
    best.bytes = write(sample, format, Mode.EXPONENTS, best.weights).length;
    for (int order : ORDERS) {
      if (order > longest) {
        break;
      }
      float[][] weights = Arrays.copyOf(fitted, order);
      int weightBytes = Float.BYTES * order * (order - 1) / 2;
      double bytes =
          write(sample, format, Mode.PREDICTED, weights).length - weightBytes * (1 - share);
      // A longer filter is slower, so it must gain something.
      if (bytes < 0.995 * best.bytes) {
        best.mode = Mode.PREDICTED;
        best.weights = weights;
        best.bytes = bytes;
      } else if (order >= 3) {
        break;
      }
    }
    return best;
  }

  /** Returns the first frames of short runs of atoms from all over the tile. */
  private static Tile sample(Tile tile) {
    int components = tile.components();
    int frames = Math.min(tile.frames(), SAMPLE_FRAMES);
    int runAtoms = Math.min(tile.atoms(), SAMPLE_RUN_ATOMS);
    int runValues = runAtoms * components;
    int runs = Math.max(1, Math.min(tile.atoms() / runAtoms, SAMPLE_VALUES / frames / runValues));
    Tile sample = Tile.allocate(tile.type(), frames, runs * runAtoms, components);
    for (int frame = 0; frame < frames; frame++) {
      for (int run = 0; run < runs; run++) {
        int from = (frame * tile.atoms() + run * (tile.atoms() / runs)) * components;
        System.arraycopy(
            tile.array(), from, sample.array(), (frame * runs + run) * runValues, runValues);
      }
    }
    return sample;
  }

  private static byte[] write(Tile tile, FloatFormat format, int mode, float[][] weights) {
    PayloadWriter payload = new PayloadWriter().varint(mode).varint(format.dropped());
    if (mode == Mode.EXPONENTS) {
      new ResidualWriter(tile, format).writeExponents(payload);
    } else {
      new ResidualWriter(tile, format).writePredicted(weights, payload);
    }
    return payload.toByteArray();
  }

  private static byte[] stored(Tile tile, FloatFormat format) {
    BitWriter out = new BitWriter(1 + tile.length() * tile.type().width());
    out.write(Mode.STORED, Byte.SIZE);
    for (int i = 0; i < tile.length(); i++) {
      out.write(format.get(tile, i), format.width());
    }
    return out.toByteArray();
  }
}
