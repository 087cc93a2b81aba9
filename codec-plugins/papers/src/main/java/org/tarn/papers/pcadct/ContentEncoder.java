package org.tarn.papers.pcadct;

import static org.tarn.papers.pcadct.WindowModel.AXES;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.tarn.coding.PayloadWriter;

/**
 * Writes windows into one zlib stream. Quantised coefficients do not repeat, so deflate only
 * applies its Huffman codes, and starts a new code wherever the kind of number changes.
 */
final class ContentEncoder implements AutoCloseable {
  /** A shorter part would not pay for a code of its own. */
  private static final int MIN_PART = 400;

  private final Deflater deflater = new Deflater();
  private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[1 << 14];
  private PayloadWriter part = new PayloadWriter();

  ContentEncoder() {
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
  }

  void add(WindowModel window, byte[] corrections) {
    part.f64(window.step);
    for (int s = 0; s < window.series; s++) {
      part.svarint(window.means[s] - (s < AXES ? 0 : window.means[s - AXES]));
    }
    endPart();
    Arrays.stream(window.turns).forEach(part::svarint);
    endPart();
    Arrays.stream(window.budgets).forEach(part::varint);
    addLevels(window);
    if (corrections.length >= MIN_PART) {
      endPart();
    }
    part.bytes(corrections);
    endPart();
  }

  private void addLevels(WindowModel window) {
    int[] live = IntStream.range(0, window.series).filter(s -> window.budgets[s] > 0).toArray();
    for (int k = 1, count = live.length; count > 0; k++) {
      // Levels shrink with frequency: a code per octave follows them.
      if (Integer.bitCount(k) == 1) {
        endPart();
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int s = live[i];
        part.svarint(window.levels[s * window.frames + k]);
        live[kept] = s;
        kept += (k - window.budgets[s]) >>> 31;
      }
      count = kept;
    }
  }

  /** Returns the payload. */
  byte[] finish(int window) {
    deflater.setInput(part.toByteArray());
    deflater.finish();
    while (!deflater.finished()) {
      stream.write(buffer, 0, deflater.deflate(buffer));
    }
    PayloadWriter out = new PayloadWriter().varint(window).varint(deflater.getBytesRead());
    return out.bytes(stream.toByteArray()).toByteArray();
  }

  private void endPart() {
    if (part.size() < MIN_PART) {
      return;
    }
    deflater.setInput(part.toByteArray());
    int written;
    do {
      written = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
      stream.write(buffer, 0, written);
    } while (written == buffer.length || !deflater.needsInput());
    part = new PayloadWriter();
  }

  @Override
  public void close() {
    deflater.end();
  }
}
