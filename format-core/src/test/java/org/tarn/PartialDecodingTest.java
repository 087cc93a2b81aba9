package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Decoding;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.io.ByteSource;

/** Counts the frames that a reader has decoded, in sets of 32 with runs of 8. */
class PartialDecodingTest {
  private final AtomicInteger decoded = new AtomicInteger();
  private final Codecs codecs = Codecs.of(List.of(new CountingCodec()));
  private final List<Frame> frames = Fixtures.frames(0, 96, 5);

  private TarnReader open(int threads) throws IOException {
    byte[] archive = Fixtures.pack(frames, WriterOptions.DEFAULT.withCodecs(codecs));
    decoded.set(0);
    ReaderOptions options = ReaderOptions.DEFAULT.withCodecs(codecs).withThreads(threads);
    return TarnReader.open(ByteSource.of(archive), options);
  }

  private int costOf(TarnReader reader, int ordinal) throws IOException {
    assertEquals(Fixtures.spell(frames.get(ordinal)), Fixtures.spell(reader.read(ordinal)));
    return decoded.getAndSet(0);
  }

  @Test
  void aJumpDecodesItsRunUpToItsFrameAndGoesOnFromThere() throws IOException {
    try (TarnReader reader = open(1)) {
      assertEquals(3, costOf(reader, 42));
      assertEquals(2, costOf(reader, 44));
      assertEquals(0, costOf(reader, 41));
      assertEquals(1, costOf(reader, 56));
      assertEquals(7, costOf(reader, 57));
      assertEquals(0, costOf(reader, 58));
      assertEquals(1, costOf(reader, 45));
    }
  }

  @Test
  void readingOneByOneDecodesEachFrameOnce() throws IOException {
    for (int step : new int[] {1, -1}) {
      try (TarnReader reader = open(1)) {
        int total = 0;
        for (int i = 0; i < 96; i++) {
          total += costOf(reader, step > 0 ? i : 95 - i);
        }
        assertEquals(96, total);
      }
    }
  }

  @Test
  void aStrideSkipsRuns() throws IOException {
    try (TarnReader reader = open(1)) {
      assertStride(reader, 1, 96, 24);
      assertEquals(4 * 2, decoded.getAndSet(0));
      assertStride(reader, 90, -1, -16);
      assertEquals(6 * 3, decoded.getAndSet(0));
    }
  }

  @Test
  void anyOrderGivesTheRightFramesWithThreads() throws IOException {
    Random random = new Random(1);
    try (TarnReader reader = open(3)) {
      for (int i = 0, ordinal = 0; i < 600; i++) {
        ordinal = Math.floorMod(ordinal + (random.nextBoolean() ? 1 : random.nextInt(-9, 10)), 96);
        costOf(reader, ordinal);
      }
      for (int stride = 1; stride < 40; stride++) {
        assertStride(reader, stride % 7, 96, stride);
        assertStride(reader, 95 - stride % 5, -1, -stride);
      }
    }
  }

  private void assertStride(TarnReader reader, int start, int stop, int stride) throws IOException {
    List<Frame> expected = new ArrayList<>();
    for (int i = start; stride > 0 ? i < stop : i > stop; i += stride) {
      expected.add(frames.get(i));
    }
    assertEquals(
        Fixtures.spell(expected),
        Fixtures.spell(reader.frames(start, stop, stride, Selection.ALL)));
  }

  private final class CountingCodec implements Codec {
    @Override
    public int id() {
      return 40_003;
    }

    @Override
    public String name() {
      return "counting";
    }

    @Override
    public String description() {
      return "Asks for runs of 8 frames, and counts those that it decodes.";
    }

    @Override
    public boolean accepts(TileType type) {
      return type == TileType.GRID;
    }

    @Override
    public int priority(TileType type) {
      return 1;
    }

    @Override
    public Encoder newEncoder(EncoderSettings settings) {
      return new Encoder() {
        @Override
        public int framesPerRun(Tile planned) {
          return 8;
        }

        @Override
        public byte[] encode(Tile tile, Model model) {
          return codecs.named("raw").newEncoder(settings).encode(tile, null);
        }
      };
    }

    @Override
    public void decode(ByteBuffer payload, Model model, Tile tile) {
      payload.asIntBuffer().get(tile.ints(), 0, tile.length());
    }

    @Override
    public Decoding open(ByteBuffer payload, Model model, Tile tile) {
      int size = tile.atoms() * tile.components();
      return count -> {
        int done = payload.position() / Integer.BYTES;
        for (int i = done; i < count * size; i++) {
          tile.ints()[i] = payload.getInt();
        }
        decoded.addAndGet(count - done / size);
      };
    }
  }
}
