package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.io.ByteSource;

/** Packs frames with the real writer, its check off, and compares what a reader gets. */
final class Archive {
  private Archive() {}

  static int size(Tile frames, int framesPerSet) throws IOException {
    WriterOptions options = WriterOptions.DEFAULT.withCheck(false).withFramesPerSet(framesPerSet);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(bytes, options)) {
      for (int f = 0; f < frames.frames(); f++) {
        Values values = Values.onGrid(Channel.positions("nm"), points(frames, f), frames.grid());
        writer.write(new Frame(frames.atoms()).setCell(frames.cell(f).orElse(null)).put(values));
      }
    }
    try (TarnReader reader = TarnReader.open(ByteSource.of(bytes.toByteArray()))) {
      for (int f = 0; f < frames.frames(); f++) {
        Values values = reader.read(f).get(Channel.POSITIONS).orElseThrow();
        assertArrayEquals(points(frames, f), (int[]) values.array());
      }
    }
    return bytes.size();
  }

  private static int[] points(Tile frames, int frame) {
    int size = 3 * frames.atoms();
    return Arrays.copyOfRange(frames.ints(), frame * size, (frame + 1) * size);
  }
}
