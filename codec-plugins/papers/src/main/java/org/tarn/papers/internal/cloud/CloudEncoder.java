package org.tarn.papers.internal.cloud;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.papers.internal.permutation.PermutationEncoder;

/** Writes each frame as a set of points, followed by the permutation that restores their order. */
public final class CloudEncoder extends ReorderingEncoder {
  /** Writes the point sets of one tile. */
  public interface PointWriter {
    /** Writes a frame's bin numbers, and returns its atoms in the order that a decoder finds. */
    int[] write(int[] bins);
  }

  /** Makes a tile's writer. */
  public interface Method {
    /** Starts a tile of a number of atoms. */
    PointWriter start(RangeEncoder out, BoxModel boxes, int atoms);
  }

  private final Method method;

  /** Creates the encoder of a codec. */
  public CloudEncoder(Codec codec, EncoderSettings settings, Method method) {
    super(codec, settings);
    this.method = method;
  }

  @Override
  protected byte @Nullable [] encodeInBox(Tile tile, BoxModel boxes) {
    RangeEncoder out = new RangeEncoder();
    PermutationEncoder orders = new PermutationEncoder(permutation, tile.atoms(), out);
    PointWriter points = method.start(out, boxes, tile.atoms());
    int[] bins = new int[3 * tile.atoms()];
    for (int frame = 0; frame < tile.frames(); frame++) {
      if (!BoxQuantiser.quantise(tile, frame, boxes, bins)) {
        return null;
      }
      orders.write(points.write(bins));
    }
    return out.finish(permutation.code());
  }
}
