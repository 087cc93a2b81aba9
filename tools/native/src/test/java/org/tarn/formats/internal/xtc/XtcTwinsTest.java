package org.tarn.formats.internal.xtc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tarn.formats.internal.xtc.GroupEncoder.Layout;
import org.tarn.formats.internal.xtc.Payloads.Result;
import org.tarn.natives.internal.KernelSets;

/** Holds each set of C kernels to the Java, on sound payloads and on those of other writers. */
class XtcTwinsTest {
  private static final String SETS = "org.tarn.natives.internal.KernelSets#all";
  private static final Payloads JAVA = new Payloads(null);

  @BeforeAll
  static void needsTheLibrary() {
    KernelSets.require();
  }

  /** Clusters of many sizes, so that groups end and levels change for every reason. */
  private static int[] points(SplittableRandom random) {
    int[] points = new int[3 * random.nextInt(10, 90)];
    int bond = 1 + random.nextInt(1 << (random.nextInt(6) == 0 ? random.nextInt(24) : 7));
    int box = bond * random.nextInt(1, 100);
    int origin = random.nextInt(4) == 0 ? random.nextInt() / 2 : 0;
    int cluster = random.nextInt(1, 14);
    for (int at = 0; at < points.length; at += 3) {
      boolean jumps = at == 0 || random.nextInt(cluster) == 0;
      int reach = 1 + bond / random.nextInt(1, 4);
      for (int i = at; i < at + 3; i++) {
        points[i] =
            jumps
                ? origin + random.nextInt(box)
                : points[i - 3] + random.nextInt(-reach, reach + 1);
      }
    }
    return points;
  }

  @ParameterizedTest
  @MethodSource(SETS)
  void encodersGiveTheSameBytes(int kernelSet) {
    GroupAccelerator c = KernelSets.forXtc(kernelSet);
    int taken = 0;
    for (int seed = 0; seed < 10 * KernelSets.SEEDS; seed++) {
      int[] points = points(new SplittableRandom(seed));
      BitSink expected = new BitSink();
      BitSink actual = new BitSink();
      Layout layout = JAVA.encode(points, expected);
      Layout twin = new Payloads(c).encode(points, actual);
      assertEquals(layout == null, twin == null, "seed " + seed);
      if (layout != null) {
        assertArrayEquals(layout.extent().min, twin.extent().min);
        assertArrayEquals(layout.extent().max, twin.extent().max);
        assertEquals(layout.firstLevel(), twin.firstLevel());
        assertArrayEquals(bytes(expected, 0), bytes(actual, 0), "seed " + seed);
      }
      taken += c.encode(points, new int[7], new byte[0]) < 0 ? 1 : 0;
    }
    assertTrue(taken > 7 * KernelSets.SEEDS, "C took only " + taken + " frames");
  }

  @ParameterizedTest
  @MethodSource(SETS)
  void decodersGiveTheSamePointsAndProofs(int kernelSet) {
    Payloads c = new Payloads(KernelSets.forXtc(kernelSet));
    Map<Result, Integer> seen = new EnumMap<>(Result.class);
    for (int seed = 0; seed < 100 * KernelSets.SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int[] points = points(random);
      BitSink sink = new BitSink();
      Layout layout = JAVA.encode(points, sink);
      if (layout == null) {
        continue;
      }
      if (seed % 8 == 1) {
        layout = new Layout(layout.extent(), Math.min(72, layout.firstLevel() + 1));
        GroupEncoder.encode(points, layout, sink);
      }
      byte[] payload = bytes(sink, Bits.SLACK);
      if (seed % 8 > 1) {
        payload[random.nextInt(sink.length())] ^= (byte) (1 << random.nextInt(8));
      }
      int[] actual = new int[points.length];
      Result result = JAVA.decode(payload, sink.length(), layout, points, true);
      assertEquals(result, c.decode(payload, sink.length(), layout, actual, true), "seed " + seed);
      if (result != Result.DAMAGED) {
        assertArrayEquals(points, actual, "seed " + seed);
      }
      seen.merge(result, 1, Integer::sum);
    }
    for (Result result : Result.values()) {
      assertTrue(seen.get(result) > 5 * KernelSets.SEEDS, seen.toString());
    }
  }

  private static byte[] bytes(BitSink sink, int slack) {
    return Arrays.copyOf(Arrays.copyOf(sink.bytes(), sink.length()), sink.length() + slack);
  }
}
