package org.tarn.formats.internal.xtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The proof says just what encoding and comparing would say. */
class GroupProofTest {
  private static int[] walk(Random random) {
    int[] points = new int[3 * (10 + random.nextInt(30))];
    int step = 2 << random.nextInt(26);
    for (int i = 3; i < points.length; i++) {
      int reach = random.nextInt(12) == 0 ? 4 * step : step;
      points[i] = points[i - 3] + random.nextInt(reach) - reach / 2;
    }
    return points;
  }

  @Test
  void aChangedPayloadIsProvenOnlyIfItIsWhatTheEncoderGives() {
    Random random = new Random(1);
    BitSink sink = new BitSink();
    int[] verdicts = new int[2];
    for (int trial = 0; trial < 60_000; trial++) {
      int[] points = walk(random);
      GroupEncoder.Layout layout = GroupEncoder.survey(points);
      if (layout == null) {
        continue;
      }
      GroupEncoder.encode(points, layout, sink);
      int length = sink.length();
      byte[] payload = Arrays.copyOf(sink.bytes(), length + Bits.SLACK);
      payload[random.nextInt(length)] ^= (byte) (1 << random.nextInt(9));
      if (GroupDecoder.decode(payload, length, layout.extent(), layout.firstLevel(), points)) {
        boolean proven =
            GroupProof.encodesTo(points, layout.extent(), layout.firstLevel(), payload, length);
        assertEquals(encodesTo(points, layout, payload, length), proven, "trial " + trial);
        verdicts[proven ? 1 : 0]++;
      }
    }
    assertTrue(verdicts[0] > 3000 && verdicts[1] > 3000, Arrays.toString(verdicts));
  }

  private static boolean encodesTo(
      int[] points, GroupEncoder.Layout stated, byte[] payload, int length) {
    GroupEncoder.Layout layout = GroupEncoder.survey(points);
    if (layout == null) {
      return false;
    }
    BitSink sink = new BitSink();
    GroupEncoder.encode(points, layout, sink);
    ByteBuffer expected = ByteBuffer.allocate(32);
    ByteBuffer found = ByteBuffer.allocate(32);
    stated.putInto(expected, length, false);
    layout.putInto(found, sink.length(), false);
    return expected.flip().equals(found.flip())
        && Arrays.equals(sink.bytes(), 0, length, payload, 0, length);
  }
}
