package org.tarn.papers.hrtc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

class SegmentStreamTest {
  @Test
  void segmentsLeaveInTheOrderOfTheirStarts() throws IOException {
    BitWriter out = new BitWriter();
    ChunkEncoder chunks = new ChunkEncoder(out, 3);
    SegmentQueues queues = new SegmentQueues(2, 7, chunks);
    int[][] inOrderOfEnds = {{1, 1, 20}, {1, 2, 30}, {0, 4, 10}, {0, 2, 50}, {1, 3, 40}};
    for (int[] segment : inOrderOfEnds) {
      queues.add(segment[0], segment[1], segment[2]);
      queues.drain();
    }
    chunks.flush();

    ChunkReader in = new ChunkReader(new BitReader(ByteBuffer.wrap(out.toByteArray())), 14);
    for (int[] expected : new int[][] {{4, 10}, {1, 20}, {2, 30}, {3, 40}, {2, 50}}) {
      in.next();
      assertEquals(expected[0], in.duration());
      assertEquals(expected[1], in.rise());
    }
    in.requireEnd();
  }

  @Test
  void listsOfAnyMagnitudeComeBack() throws IOException {
    Random random = new Random(1);
    VseEncoder encoder = new VseEncoder(400);
    for (int count = 400; count > 0; count -= 13) {
      int[] values = random.ints(count).map(v -> v >>> random.nextInt(1, 32)).toArray();
      values[0] = -2;
      BitWriter out = new BitWriter();
      encoder.write(values, 0, count, out);
      int[] decoded = new int[count];
      VseDecoder.read(new BitReader(ByteBuffer.wrap(out.toByteArray())), decoded, count);
      assertArrayEquals(values, decoded);
    }
  }

  @Test
  void theSplitIntoGroupsIsTheCheapest() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      int[] lengths = random.ints(12, 0, 6).map(n -> n < 3 ? 0 : 1 << (2 * n - 6)).toArray();
      BitWriter out = new BitWriter();
      new VseEncoder(12).write(Arrays.stream(lengths).map(n -> (1 << n) - 1).toArray(), 0, 12, out);
      assertEquals(cheapest(lengths, 0) + Arrays.stream(lengths).sum(), out.bitCount());
    }
  }

  /** Tries every split. */
  private static int cheapest(int[] lengths, int from) {
    int best = from == lengths.length ? 0 : Integer.MAX_VALUE;
    for (int size = 1; from + size / 2 < lengths.length; size *= 2) {
      int to = Math.min(from + size, lengths.length);
      int longest = Arrays.stream(lengths, from, to).max().orElseThrow();
      int width = 32 - Integer.numberOfLeadingZeros(longest);
      best = Math.min(best, 6 + width * (to - from) + cheapest(lengths, to));
    }
    return best;
  }
}
