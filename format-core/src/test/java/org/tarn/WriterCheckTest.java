package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.io.ByteSource;

class WriterCheckTest {
  private final UnreliableCodec codec = new UnreliableCodec();
  private final Codecs codecs = Codecs.of(List.of(codec));
  private final List<String> warnings = new ArrayList<>();
  private final WriterOptions options =
      WriterOptions.DEFAULT.withCodecs(codecs).withWarnings(warnings::add);

  @Test
  void oneWrongValueInAMillionIsCaughtOnAnyThread() throws IOException {
    AtomicLong seen = new AtomicLong();
    codec.encoding =
        tile -> {
          for (int i = 0; tile.type() == TileType.GRID && i < tile.length(); i++) {
            tile.ints()[i] ^= seen.incrementAndGet() % 1_000_000 == 0 ? 1 : 0;
          }
        };
    List<Frame> frames = Fixtures.frames(0, 70, 10_000);
    WriterOptions threaded = options.withThreads(3).withFramesPerSet(4);
    assertEquals(Fixtures.spell(frames), roundTrip(frames, threaded));
    assertEquals(2, warnings.size());
    assertTrue(warnings.get(0).contains("unreliable codec failed the check on positions"));
    assertTrue(warnings.get(1).endsWith("2 times in all"), warnings.get(1));

    warnings.clear();
    assertNotEquals(Fixtures.spell(frames), roundTrip(frames, threaded.withCheck(false)));
    assertEquals(List.of(), warnings);
  }

  @Test
  void aSoundCodecGivesTheSameBytesWithoutAWord() throws IOException {
    List<Frame> frames = Fixtures.frames(0, 40, 50);
    assertArrayEquals(
        Fixtures.pack(frames, options.withCheck(false)), Fixtures.pack(frames, options));
    assertEquals(List.of(), warnings);
  }

  @Test
  void aCodecThatThrowsAtAnyStepIsReplaced() throws IOException {
    Consumer<Tile> trip = tile -> tile.bytes()[-1] = 0;
    codec.decoding = trip;
    assertReplaced(Fixtures.frames(0, 5, 20));
    codec.encoding = trip;
    assertReplaced(Fixtures.frames(0, 5, 20));
    codec.planning = trip;
    assertReplaced(Fixtures.frames(0, 5, 20));
    assertThrows(
        ClassCastException.class,
        () -> Fixtures.pack(Fixtures.frames(0, 5, 20), options.withCheck(false)));
  }

  @Test
  void aModelIsParsedFromItsStoredBytes() throws IOException {
    codec.modelBytes = new byte[] {1};
    assertReplaced(Fixtures.frames(0, 5, 20));
    assertTrue(warnings.get(0).contains("the model is not zero"), warnings.get(0));
  }

  @Test
  void aDecoderCannotRelyOnWhatItsTileHeld() throws IOException {
    codec.skipsDecoding = true;
    assertReplaced(List.of(floats(new float[6])));
  }

  @Test
  void losslessMeansEveryBit() throws IOException {
    codec.encoding = tile -> tile.floats()[0] = 0f;
    assertReplaced(List.of(floats(-0f, 1, 2)));
    codec.encoding = tile -> tile.floats()[0] = Float.NaN;
    assertReplaced(List.of(floats(Float.intBitsToFloat(0x7FC0_0001), 1, 2)));
  }

  @Test
  void attachmentsAndTopologiesAreChecked() throws IOException {
    codec.encoding = tile -> tile.bytes()[1] ^= 1;
    byte[] file = {1, 2, 3};
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options.withTopology(Fixtures.argon(4)))) {
      writer.attach("file", file.length, new ByteArrayInputStream(file));
    }
    try (TarnReader reader = open(bytes.toByteArray())) {
      assertEquals(Fixtures.argon(4), reader.topology().orElseThrow());
      ByteArrayOutputStream back = new ByteArrayOutputStream();
      reader.extract(reader.attachments().get(0), back);
      assertArrayEquals(file, back.toByteArray());
    }
    assertEquals(2, warnings.size());
  }

  @Test
  void aBoundHoldsForEveryValue() throws IOException {
    codec.promise = ErrorPromise.bound(0.5);
    assertTrue(keeps(new float[] {1, 2, 3}, 1.5f, 1.5f, 3));
    assertFalse(keeps(new float[] {1, 2, 3}, 1, 2, 3.51f));
    assertFalse(keeps(new float[] {1, 2, 3}, 1, Float.NaN, 3));
    assertFalse(keeps(new float[] {1, Float.NaN, 3}, 1, 2, 3));
  }

  @Test
  void anRmseAllowsSingleValuesBeyondIt() throws IOException {
    codec.promise = ErrorPromise.rmse(0.5);
    assertTrue(keeps(new float[] {1, 2, 3}, 1, 2, 3.8f));
    assertFalse(keeps(new float[] {1, 2, 3}, 1.6f, 2.6f, 3.6f));
    codec.promise = codec.promise.withoutAtomOrder();
    assertTrue(keeps(new float[] {1, 2, 3, 7, 8, 9}, 7, 8, 10.1f, 1, 2, 3));
    assertFalse(keeps(new float[] {1, 2, 3, 7, 8, 9}, 7, 9, 10, 1, 2, 3));
  }

  @Test
  void withoutAPromiseNumbersMustStillBeNumbers() throws IOException {
    codec.promise = ErrorPromise.NONE;
    assertTrue(keeps(new float[] {1, 2, 3}, 100, 2, 3));
    assertFalse(keeps(new float[] {1, 2, 3}, Float.NaN, 2, 3));
  }

  @Test
  void reorderedAtomsEachNeedAPartnerOfTheirOwn() throws IOException {
    codec.promise = ErrorPromise.bound(1).withoutAtomOrder();
    assertTrue(keeps(new float[] {0, 0, 0, 5, 5, 5}, 5, 5, 6, 0, -1, 0));
    // The first atom must give up its nearest partner.
    assertTrue(keeps(new float[] {0, 0, 0, 1, 0, 0}, 0.1f, 0, 0, -1, 0, 0));
    assertFalse(keeps(new float[] {0, 0, 0, 5, 5, 5}, 0, 5, 0, 5, 0, 5));
    assertFalse(keeps(new float[] {0, 0, 0, 1, 0, 0}, 0.5f, 0, 0, 9, 0, 0));
  }

  @Test
  void aCrowdOfReorderedAtomsIsPaired() throws IOException {
    codec.promise = ErrorPromise.bound(1).withoutAtomOrder();
    Random random = new Random(1);
    float[] before = new float[3 * 2000];
    float[] after = new float[before.length];
    for (int i = 0; i < before.length; i++) {
      before[i] = random.nextFloat(12);
      after[(i + 3 * 777) % after.length] = before[i] + random.nextFloat(-0.99f, 0.99f);
    }
    assertTrue(keeps(before, after));
    after[100] = 15;
    assertFalse(keeps(before, after));
  }

  /** Returns whether the writer accepts a lossy codec's result. If not, nothing may change. */
  private boolean keeps(float[] before, float... after) throws IOException {
    warnings.clear();
    codec.encoding =
        tile -> IntStream.range(0, after.length).forEach(i -> tile.floats()[i] = after[i]);
    List<String> back = roundTrip(List.of(floats(before)), options.withCodec("unreliable"));
    assertEquals(List.of(Fixtures.spell(floats(warnings.isEmpty() ? after : before))), back);
    return warnings.isEmpty();
  }

  private void assertReplaced(List<Frame> frames) throws IOException {
    warnings.clear();
    assertEquals(Fixtures.spell(frames), roundTrip(frames, options));
    assertNotEquals(List.of(), warnings);
  }

  private static Frame floats(float... values) {
    return new Frame(values.length / 3).put(Fixtures.POSITIONS, values);
  }

  private List<String> roundTrip(List<Frame> frames, WriterOptions writing) throws IOException {
    try (TarnReader reader = open(Fixtures.pack(frames, writing))) {
      return Fixtures.spell(reader.frames());
    }
  }

  private TarnReader open(byte[] archive) throws IOException {
    return TarnReader.open(ByteSource.of(archive), ReaderOptions.DEFAULT.withCodecs(codecs));
  }
}
