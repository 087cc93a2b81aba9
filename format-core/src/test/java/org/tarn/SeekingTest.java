package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.READING;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.frame;
import static org.tarn.Fixtures.frames;
import static org.tarn.Fixtures.spell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.codec.Codecs;
import org.tarn.data.AtomRanges;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.Selection;
import org.tarn.io.ByteSource;
import org.tarn.io.UnknownCodecException;

class SeekingTest {
  @ParameterizedTest
  @CsvSource({"0,50,1", "3,50,7", "49,-1,-1", "40,2,-13", "5,5,1", "9,3,1", "49,50,1000"})
  void readsRangesWithAStride(int start, int stop, int stride) throws IOException {
    List<Frame> expected = new ArrayList<>();
    for (int i = start; stride > 0 ? i < stop : i > stop; i += stride) {
      expected.add(frame(i, 4));
    }
    byte[] archive = Fixtures.pack(frames(0, 50, 4), WRITING.withFramesPerSet(8));
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive), READING.withThreads(2))) {
      assertEquals(spell(expected), spell(reader.frames(start, stop, stride, Selection.ALL)));
    }
  }

  @Test
  void aFrameOfALongArchiveCostsAFewReads() throws IOException {
    byte[] archive = Fixtures.pack(frames(0, 17_000, 1), WRITING.withFramesPerSet(1));
    assertEquals(17_000, Fixtures.verify(archive).frames());
    CountingSource source = new CountingSource(archive);
    try (TarnReader reader = TarnReader.open(source, READING)) {
      assertEquals(spell(frame(9_001, 1)), spell(reader.read(9_001)));
      assertTrue(source.reads <= 9, source.reads + " reads");
      assertTrue(source.bytes < 20_000, source.bytes + " bytes");
      assertEquals(OptionalLong.of(12_345), reader.findStep(1_234_500));
      assertEquals(OptionalLong.of(16_001), reader.findTime(3200.17));
      assertTrue(source.reads <= 15, source.reads + " reads");
    }
  }

  @Test
  void findsStepsAndTimesThatRepeatOrGoBack() throws IOException {
    long[] steps = {0, 0, 50, 51, 1L << 40, 7, 50};
    double[] times = {0, 0, 1, 1.5, 9, Double.NaN, 1.2};
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      frames.add(new Frame(0).setStep(steps[i]).setTime(times[i], "ps"));
    }
    try (TarnReader reader = Fixtures.open(Fixtures.pack(frames, WRITING.withFramesPerSet(2)))) {
      assertEquals(OptionalLong.of(0), reader.findStep(0));
      assertEquals(OptionalLong.of(2), reader.findStep(50));
      assertEquals(OptionalLong.of(5), reader.findStep(7));
      assertEquals(OptionalLong.empty(), reader.findStep(8));
      assertEquals(OptionalLong.of(0), reader.findTime(-5));
      assertEquals(OptionalLong.of(6), reader.findTime(1.25));
      assertEquals(OptionalLong.of(4), reader.findTime(1e9));
      assertEquals(OptionalLong.empty(), reader.findTime(Double.NaN));
      assertEquals(
          List.of(new FrameRange(2, 4), new FrameRange(6, 7)), reader.frameSetsBetween(1.1, 2));
      assertEquals(List.of(new FrameRange(4, 6)), reader.frameSetsBetweenSteps(60, 70));
    }
  }

  @Test
  void aSelectionReadsOnlyItsTiles() throws IOException {
    CountingSource source = new CountingSource(Fixtures.pack(frames(0, 8, 1000), WRITING));
    try (TarnReader reader = TarnReader.open(source, READING)) {
      Frame frame = new Frame();
      reader.read(
          3,
          Selection.ALL.withChannels("positions").withAtoms(AtomRanges.parse("700,501-502,2000")),
          frame);
      int[] all = frame(3, 1000).get("positions").orElseThrow().ints();
      int[] expected =
          IntStream.of(501, 502, 700)
              .flatMap(a -> IntStream.range(3 * a, 3 * a + 3))
              .map(i -> all[i])
              .toArray();
      assertArrayEquals(expected, frame.get("positions").orElseThrow().ints());
      assertEquals(1, frame.values().size());
      long oneTile = 8 * 500 * 12;
      assertTrue(source.bytes > oneTile && source.bytes < oneTile + 2000, source.bytes + " bytes");
    }
  }

  @Test
  void fillsTheCallersBuffers() throws IOException {
    try (TarnReader reader = Fixtures.open(Fixtures.pack(frames(0, 5, 4), WRITING))) {
      Frame frame = reader.read(0);
      int[] points = frame.get("positions").orElseThrow().ints();
      reader.read(1, Selection.ALL, frame);
      assertSame(points, frame.get("positions").orElseThrow().ints());
      assertEquals(spell(frame(1, 4)), spell(frame));

      float[] buffer = new float[12];
      assertTrue(reader.read(2, "positions", buffer));
      assertFalse(reader.read(2, "velocities", buffer));
      assertArrayEquals(frame(2, 4).positions(), buffer);
      assertThrows(IndexOutOfBoundsException.class, () -> reader.read(5));
    }
  }

  @Test
  void servesSeveralThreads() throws Exception {
    byte[] archive = Fixtures.pack(frames(0, 100, 400), WRITING.withFramesPerSet(7));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive), READING.withThreads(2))) {
      List<Callable<Boolean>> reads = new ArrayList<>();
      for (int ordinal : new Random(5).ints(400, 0, 100).toArray()) {
        reads.add(() -> spell(frame(ordinal, 400)).equals(spell(reader.read(ordinal))));
      }
      for (Future<Boolean> same : threads.invokeAll(reads)) {
        assertTrue(same.get());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void anUnknownCodecFailsOnlyItsOwnTiles() throws IOException {
    ByteSource archive = ByteSource.of(Fixtures.pack(frames(0, 4, 4), WRITING));
    try (TarnReader reader = TarnReader.open(archive, READING.withCodecs(Codecs.of(List.of())))) {
      UnknownCodecException missing =
          assertThrows(UnknownCodecException.class, () -> reader.read(0));
      assertEquals(OffsetCodec.ID, missing.codecId());
      assertTrue(missing.getMessage().endsWith("installed: raw"), missing.getMessage());
      Frame frame = new Frame();
      reader.read(3, Selection.ALL.withChannels("velocities"), frame);
      assertEquals(spell(frame(3, 4).remove("positions")), spell(frame));
    }
  }
}
