package org.tarn.papers.bsvlc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadReader;
import org.tarn.papers.internal.curve.Reals;
import org.tarn.papers.internal.curve.StepModel;

/** Sums the differences as integers and adds them to the latest key frame. */
final class BsVlcDecoder {
  static final int MAX_BLOCK = 1 << 16;

  private BsVlcDecoder() {}

  @SuppressWarnings("EnumOrdinal") // The order is that of the frozen bitstream.
  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    double step = StepModel.read(in);
    Reference reference = Reference.values()[in.varint("the reference", 0, 2)];
    int block = in.varint("the block length", 1, MAX_BLOCK);
    double[] key = new double[tile.atoms() * tile.components()];
    double[] row = new double[key.length];
    long[] totals = new long[key.length];
    for (int frame = 0; frame < tile.framesNeeded(); ) {
      int end = Math.min(frame + block, tile.frames());
      if (reference.hasKeyFrameAt(frame)) {
        readKeyFrame(in, tile.type(), key);
        Arrays.fill(totals, 0);
        Reals.write(key, tile, frame++);
      }
      if (frame < end) {
        BlockReader differences = new BlockReader(in, end - frame, tile);
        for (int stop = Math.min(end, tile.framesNeeded()); frame < stop; frame++) {
          differences.addTo(totals);
          for (int k = 0; k < row.length; k++) {
            row[k] = key[k] + (double) totals[k] * step;
          }
          Reals.write(row, tile, frame);
        }
      }
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.requireEnd();
    }
  }

  private static void readKeyFrame(PayloadReader in, TileType type, double[] key)
      throws DamagedPayloadException {
    for (int k = 0; k < key.length; k++) {
      key[k] = type == TileType.F32 ? in.f32() : in.f64();
      if (!Double.isFinite(key[k])) {
        throw new DamagedPayloadException("a key frame holds " + key[k]);
      }
    }
  }
}
