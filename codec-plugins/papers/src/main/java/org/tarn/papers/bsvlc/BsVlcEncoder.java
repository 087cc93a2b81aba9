package org.tarn.papers.bsvlc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.curve.ErrorBudget;
import org.tarn.papers.internal.curve.Reals;

/** Rounds the differences between frames, and writes each block in its cheapest layout. */
final class BsVlcEncoder implements Encoder {
  /** With this many frames after it, a key frame adds under 2% to differences of one byte. */
  private static final int FRAMES_PER_SET = 200;

  private final Reference reference;
  private final int block;
  private final double halfStep;

  BsVlcEncoder(EncoderSettings settings) {
    reference = settings.choice("reference", Reference.class);
    block = settings.integer("block", 2, BsVlcDecoder.MAX_BLOCK);
    if (reference != Reference.DECODED && settings.maxError().isPresent()) {
      throw new IllegalArgumentException(
          "bs-vlc:reference="
              + settings.text("reference")
              + " lets errors add up, so it cannot keep a maximum error or a precision;"
              + " give a step instead, as in step=0.01A");
    }
    double limit = settings.maxError().orElse(Double.POSITIVE_INFINITY);
    halfStep =
        settings.has("step")
            ? Math.min(settings.amount("step") / 2, limit)
            : ErrorBudget.bound(settings);
  }

  @Override
  public byte @Nullable [] encode(Tile tile, @Nullable Model model) {
    double largest = Reals.largest(tile);
    double step = 2 * ErrorBudget.afterRounding(halfStep, largest, tile.type());
    if (!ErrorBudget.canCount(largest, step)) {
      return null;
    }
    PayloadWriter out = new PayloadWriter().f64(step).varint(reference.code()).varint(block);
    int series = tile.atoms() * tile.components();
    double[] base = new double[series];
    double[] row = new double[series];
    int[] totals = new int[series];
    int[] differences = new int[Math.min(block, tile.frames()) * series];
    for (int frame = 0; frame < tile.frames(); ) {
      int end = Math.min(frame + block, tile.frames());
      if (reference.hasKeyFrameAt(frame)) {
        Reals.read(tile, frame++, base);
        Arrays.stream(base)
            .forEach(tile.type() == TileType.F32 ? x -> out.f32((float) x) : out::f64);
      }
      int rows = end - frame;
      for (int at = 0; frame < end; frame++, at += series) {
        Reals.read(tile, frame, row);
        subtract(row, base, totals, 1 / step, differences, at);
      }
      if (rows > 0) {
        writeBlock(differences, rows, tile, out);
      }
    }
    return out.toByteArray();
  }

  /**
   * Takes one frame's differences. The decoded reference is the key frame in {@code base} plus
   * {@code totals} steps; the other references are kept in {@code base} alone.
   */
  private void subtract(
      double[] row, double[] base, int[] totals, double scale, int[] differences, int at) {
    for (int k = 0; k < row.length; k++) {
      differences[at + k] = (int) Math.rint((row[k] - base[k]) * scale) - totals[k];
    }
    if (reference == Reference.DECODED) {
      for (int k = 0; k < row.length; k++) {
        totals[k] += differences[at + k];
      }
    } else {
      System.arraycopy(row, 0, base, 0, row.length);
    }
  }

  private static void writeBlock(int[] differences, int frames, Tile tile, PayloadWriter out) {
    Layout layout = Layout.cheapest(differences, frames, tile.atoms(), tile.components());
    byte[] signs = new byte[layout.signBytes()];
    byte[] numbers = new byte[layout.numberBytes()];
    byte[] rowWidths = new byte[tile.atoms() * tile.components()];
    for (int frame = 0, index = 0, at = 0; frame < frames; frame++) {
      layout.structure().spread(layout.widths(), frame, tile.components(), rowWidths);
      for (byte width : rowWidths) {
        int number = differences[index];
        if (layout.explicitSigns()) {
          signs[index >> 3] |= (byte) ((~number >>> 31) << (index & 7));
          number = Math.abs(number);
        }
        numbers[at++] = (byte) number;
        for (int i = 1; i < width; i++) {
          numbers[at++] = (byte) (number >> (8 * i));
        }
        index++;
      }
    }
    out.varint(layout.code()).bytes(layout.widths()).bytes(signs).bytes(numbers);
  }

  @Override
  public int preferredFrames(Tile sample) {
    // A frame set starts with a key frame, which would cut the original reference's drift short.
    return reference == Reference.ORIGINAL
        ? BsVlcDecoder.MAX_BLOCK
        : ((FRAMES_PER_SET - 1) / block + 1) * block;
  }

  @Override
  public ErrorPromise promise() {
    return switch (reference) {
      case ORIGINAL -> ErrorPromise.NONE;
      case BLOCK -> ErrorPromise.bound(halfStep * (block - 1));
      case DECODED -> ErrorPromise.bound(halfStep);
    };
  }
}
