package org.tarn.papers.hrtc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.curve.ErrorBudget;
import org.tarn.papers.internal.curve.Reals;

/** Splits the error budget, and writes a tile as one block: a key frame and its chunks. */
final class HrtcEncoder implements Encoder {
  /** Larger than usual, because a value can cost a hundredth of a bit and a header does not. */
  private static final int VALUES_PER_TILE = 1 << 20;

  private final double bound;
  private final double lambda;
  private final int block;
  private final int chunk;

  HrtcEncoder(EncoderSettings settings) {
    lambda = settings.number("lambda", 0.001, 1);
    block = settings.integer("block", 1, 1 << 16);
    chunk = settings.integer("chunk", 1, ChunkReader.MAX_SEGMENTS);
    bound = ErrorBudget.bound(settings);
  }

  @Override
  public byte @Nullable [] encode(Tile tile, @Nullable Model model) {
    double largest = Reals.largest(tile);
    double error = ErrorBudget.afterRounding(bound, largest, tile.type());
    double step = 2 * lambda * error;
    if (!ErrorBudget.canCount(largest + error, step)) {
      return null;
    }
    double[] row = new double[tile.atoms() * tile.components()];
    Reals.read(tile, 0, row);
    int[] keyFrame = Arrays.stream(row).mapToInt(value -> (int) Math.rint(value / step)).toArray();
    IntSummaryStatistics range = Arrays.stream(keyFrame).summaryStatistics();
    int keyBits = Integer.SIZE - Integer.numberOfLeadingZeros(range.getMax() - range.getMin());
    BitWriter bits = new BitWriter();
    for (int point : keyFrame) {
      bits.write(point - range.getMin(), keyBits);
    }

    ChunkEncoder chunks = new ChunkEncoder(bits, Math.min(chunk, tile.length()));
    SegmentQueues queues = new SegmentQueues(row.length, tile.frames(), chunks);
    Segmenter segmenter = new Segmenter(keyFrame, step, (1 - lambda) * error, queues);
    for (int frame = 1; frame < tile.frames(); frame++) {
      Reals.read(tile, frame, row);
      segmenter.add(row);
    }
    segmenter.finish();
    chunks.flush();
    PayloadWriter out = new PayloadWriter().f64(step).svarint(range.getMin()).varint(keyBits);
    return out.bytes(bits.toByteArray()).toByteArray();
  }

  @Override
  public int preferredFrames(Tile sample) {
    return block;
  }

  @Override
  public List<Segment> plan(Tile run) {
    int most = Math.max(1, VALUES_PER_TILE / (run.frames() * run.components()));
    List<Segment> tiles = new ArrayList<>();
    for (int first = 0, left = (run.atoms() - 1) / most + 1; left > 0; left--) {
      int atoms = (run.atoms() - first) / left;
      tiles.add(new Segment(first, atoms, null));
      first += atoms;
    }
    return tiles;
  }

  @Override
  public ErrorPromise promise() {
    return ErrorPromise.bound(bound);
  }
}
