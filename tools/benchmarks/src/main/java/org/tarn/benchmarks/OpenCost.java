package org.tarn.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.tarn.TarnReader;
import org.tarn.data.AtomRanges;
import org.tarn.data.Selection;
import org.tarn.io.ByteSource;

/**
 * Prints as JSON the seconds and reads that opening an archive and reading its last frame take, and
 * the share of its bytes that reading some atoms of every frame takes.
 */
public final class OpenCost {
  private OpenCost() {}

  private static final class Counted implements ByteSource {
    private final ByteSource file;
    int reads;
    long bytes;

    Counted(Path path) throws IOException {
      file = ByteSource.of(path);
    }

    @Override
    public String name() {
      return file.name();
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public void read(long position, byte[] target, int offset, int length) throws IOException {
      reads++;
      bytes += length;
      file.read(position, target, offset, length);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** Takes an archive and, optionally, atom ranges. */
  public static void main(String[] arguments) throws IOException {
    Path archive = Path.of(arguments[0]);
    double seconds = Timing.bestSeconds(1, () -> readLast(ByteSource.of(archive)));
    Counted last = new Counted(archive);
    readLast(last);
    String share = arguments.length > 1 ? ", \"share\": " + share(archive, arguments[1]) : "";
    System.out.println("{\"seconds\": " + seconds + ", \"reads\": " + last.reads + share + "}");
  }

  private static void readLast(ByteSource source) throws IOException {
    try (TarnReader reader = TarnReader.open(source)) {
      reader.read(reader.frameCount() - 1);
    }
  }

  private static double share(Path archive, String atoms) throws IOException {
    Counted source = new Counted(archive);
    Selection selection = Selection.ALL.withAtoms(AtomRanges.parse(atoms));
    try (TarnReader reader = TarnReader.open(source)) {
      float[] positions = new float[3 * reader.read(0).atomCount()];
      long before = source.bytes;
      XtcFrames.drain(reader.frames(0, reader.frameCount(), 1, selection), positions);
      return (double) (source.bytes - before) / source.size();
    }
  }
}
