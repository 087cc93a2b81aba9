package org.tarn.natives.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.standard.internal.Accelerator;
import org.tarn.standard.molecular.MolecularCodec;
import org.tarn.standard.molecular.encoding.TileEncoder;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecularfloat.map.BinaryScale;

/** Holds each set of C kernels to the Java. */
class TwinsTest {
  private static final int SEEDS = KernelSets.SEEDS;

  @BeforeAll
  static void needsTheLibrary() {
    KernelSets.require();
  }

  static IntStream kernelSets() {
    return KernelSets.all();
  }

  @ParameterizedTest
  @MethodSource("kernelSets")
  void encodersGiveTheSameBytesAndPrices(int kernelSet) {
    Accelerator c = new NativeAccelerator(new Sessions(kernelSet));
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTile random = RandomTile.of((long) kernelSet << 32 | seed);
      Space space = Space.of(random.tile());
      TileEncoder java = new TileEncoder(space, random.model());
      byte[] payload = c.encode(space, random.model());
      if (!java.isExact()) {
        assertNull(payload, "seed " + seed);
      } else if (payload != null) {
        assertArrayEquals(java.payload(), payload, "seed " + seed);
        assertArrayEquals(java.bitsByFrame(), c.bitsByFrame(space, random.model()));
        compared++;
      }
    }
    assertTrue(compared > SEEDS * 3 / 4, "C took only " + compared + " tiles");
  }

  @ParameterizedTest
  @MethodSource("kernelSets")
  void cellsThatIgnoreThePointsLoseNone(int kernelSet) {
    Accelerator c = new NativeAccelerator(new Sessions(kernelSet));
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTile random = RandomTile.of((long) kernelSet << 32 | seed).inOddCells(seed);
      byte[] payload = c.encode(Space.of(random.tile()), random.model());
      if (payload != null) {
        Tile tile = blank(random);
        assertTrue(open(c, payload, random, tile).decodeTo(tile.frames()), "seed " + seed);
        assertArrayEquals(random.tile().ints(), tile.ints(), "seed " + seed);
        assertArrayEquals(payloadOf(random), payload, "seed " + seed);
        compared++;
      }
    }
    assertTrue(compared > SEEDS / 3, "C took only " + compared + " tiles");
  }

  @ParameterizedTest
  @MethodSource("kernelSets")
  void decodersGiveTheSamePointsOrBothRefuse(int kernelSet) {
    Accelerator c = new NativeAccelerator(new Sessions(kernelSet));
    int mangledAndDecoded = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTile random = RandomTile.of((long) kernelSet << 32 | seed);
      byte[] payload = payloadOf(random);
      if (payload == null) {
        continue;
      }
      Tile tile = blank(random);
      Accelerator.Attempt attempt = open(c, payload, random, tile);
      for (int frames = 1; frames < tile.frames(); frames += 1 + seed % 5) {
        assertTrue(attempt.decodeTo(frames));
      }
      assertTrue(attempt.decodeTo(tile.frames()));
      assertArrayEquals(random.tile().ints(), tile.ints(), "seed " + seed);

      SplittableRandom damage = new SplittableRandom(seed);
      payload[damage.nextInt(payload.length)] ^= (byte) (1 << damage.nextInt(8));
      int[] expected = inJava(payload, random);
      boolean decoded = open(c, payload, random, tile).decodeTo(tile.frames());
      assertArrayEquals(expected, decoded ? tile.ints() : null, "seed " + seed);
      mangledAndDecoded += decoded ? 1 : 0;
    }
    assertTrue(mangledAndDecoded > SEEDS / 10, mangledAndDecoded + " mangled tiles were decoded");
  }

  @ParameterizedTest
  @MethodSource("kernelSets")
  void floatsAreCutAsTheScaleCutsThem(int kernelSet) {
    Accelerator c = new NativeAccelerator(new Sessions(kernelSet));
    int taken = 0;
    for (int seed = 0; seed < 10 * SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      BinaryScale scale = new BinaryScale(random.nextInt(1, 25), random.nextInt(-90, 91));
      float[] values = new float[random.nextInt(1, 100)];
      double[] numbers = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        int exponent = 126 - scale.places() + random.nextInt(1, 31);
        int bits =
            (random.nextInt() & 0x807F_FFFF & (-1 << (24 - scale.digits()))) | exponent << 23;
        int odd = random.nextInt(300);
        values[i] = Float.intBitsToFloat(odd == 0 ? random.nextInt() : odd < 9 ? odd << 31 : bits);
        numbers[i] = values[i];
      }
      int[] expected = new int[values.length];
      long[] tails = new long[values.length];
      boolean exact = scale.split(numbers, values.length, expected, 0, tails);
      int[] points = new int[values.length];
      long[] words = new long[values.length];
      int bits = c.splitFloats(values, 0, values.length, scale, points, words);
      assertEquals(exact, bits >= 0, "seed " + seed);
      if (exact) {
        BitWriter out = new BitWriter();
        scale.writeTails(expected, 0, tails, values.length, out);
        assertArrayEquals(expected, points, "seed " + seed);
        assertEquals(out.bitCount(), bits);
        assertEquals(BitSet.valueOf(out.toByteArray()), BitSet.valueOf(words).get(0, bits));
        taken++;
      }
    }
    assertTrue(taken > 5 * SEEDS, "C took only " + taken);
  }

  @Test
  void aPausedTileGoesOnWithoutWritingItsFirstFramesAgain() {
    RandomTile random = withFrames(0);
    Tile tile = blank(random);
    Accelerator.Attempt attempt = open(new NativeAccelerator(), payloadOf(random), random, tile);
    assertTrue(attempt.decodeTo(1));
    tile.ints()[0] = 123;
    assertTrue(attempt.decodeTo(2));
    assertEquals(123, tile.ints()[0]);
    assertEquals(-1, tile.ints()[2 * 3 * tile.atoms()]);
  }

  @Test
  void pausedTilesThatLoseTheirSlotsStillEndRight() {
    Accelerator c = new NativeAccelerator();
    List<Runnable> endings = new ArrayList<>();
    for (int seed = 0; seed < 120; seed++) {
      RandomTile random = withFrames(1000L * seed);
      for (int firstAtom : new int[] {0, 0, 5}) {
        Tile tile = blank(random).withFirstAtom(firstAtom);
        Accelerator.Attempt attempt = open(c, payloadOf(random), random, tile);
        assertTrue(attempt.decodeTo(1));
        endings.add(
            0,
            () -> {
              assertTrue(attempt.decodeTo(2) && attempt.decodeTo(tile.frames()));
              assertArrayEquals(random.tile().ints(), tile.ints());
            });
      }
    }
    endings.parallelStream().forEach(Runnable::run);
  }

  @Test
  void anArrayOfTheWrongTypeNeverReachesC() {
    RandomTile random = withFrames(0);
    Tile shape = random.tile();
    Tile bytes =
        Tile.wrap(TileType.GRID, shape.frames(), shape.atoms(), 3, new byte[shape.length()])
            .withGrid(shape.grid());
    assertFalse(open(new NativeAccelerator(), payloadOf(random), random, bytes).decodeTo(1));
  }

  private static RandomTile withFrames(long firstSeed) {
    for (long seed = firstSeed; ; seed++) {
      RandomTile random = RandomTile.of(seed);
      if (random.tile().frames() > 2 && payloadOf(random) != null) {
        return random;
      }
    }
  }

  private static byte[] payloadOf(RandomTile random) {
    TileEncoder java = new TileEncoder(Space.of(random.tile()), random.model());
    return java.isExact() ? java.payload() : null;
  }

  private static Tile blank(RandomTile random) {
    Tile tile = random.tile().copyOfAtoms(0, random.tile().atoms());
    Arrays.fill(tile.ints(), -1);
    return tile;
  }

  private static Accelerator.Attempt open(
      Accelerator c, byte[] payload, RandomTile random, Tile tile) {
    return c.open(NativeAccelerator.MOLECULAR, ByteBuffer.wrap(payload), random.model(), tile);
  }

  /** The codec keeps a model that it did not read itself away from the accelerator. */
  private static int[] inJava(byte[] payload, RandomTile random) {
    Tile tile = blank(random);
    try {
      new MolecularCodec().decode(ByteBuffer.wrap(payload), random.model(), tile);
      return tile.ints();
    } catch (DamagedPayloadException e) {
      return null;
    }
  }
}
