package org.tarn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Selection;

/** Prints as JSON an archive's bytes, and the seconds to pack it, decode it and seek one frame. */
public final class ArchiveSpeed {
  private static final int SEEKS = 40;

  private ArchiveSpeed() {}

  /** Takes an XTC file, how often to repeat it, the archive to write, a codec, and the threads. */
  public static void main(String[] arguments) throws IOException {
    List<Frame> frames = XtcFrames.load(Path.of(arguments[0]));
    int repeats = Integer.parseInt(arguments[1]);
    Path archive = Path.of(arguments[2]);
    int threads = Integer.parseInt(arguments[4]);
    // XTC's own bound: it steers the lossy codecs, and leaves the grid as it is for the others.
    WriterOptions writing =
        WriterOptions.DEFAULT
            .withCodec(arguments[3])
            .withMaxError(Channel.POSITIONS, "0.0005nm")
            .withThreads(threads);
    ReaderOptions reading = ReaderOptions.DEFAULT.withThreads(threads);
    float[] positions = new float[3 * frames.get(0).atomCount()];

    // It goes to a stream, since the peers do not wait for the disk either.
    double pack =
        Timing.bestSeconds(
            threads,
            () -> XtcFrames.pack(frames, repeats, Files.newOutputStream(archive), writing));
    double decode =
        Timing.bestSeconds(threads, () -> XtcFrames.decode(archive, threads, positions));
    double seek;
    try (TarnReader reader = TarnReader.open(archive, reading)) {
      long[] ordinals = new Random(1).longs(SEEKS, 0, reader.frameCount()).toArray();
      seek = Timing.bestSeconds(threads, () -> seek(reader, ordinals, positions)) / SEEKS;
    }
    System.out.println(
        "{\"bytes\": "
            + Files.size(archive)
            + ", \"pack\": "
            + pack
            + ", \"decode\": "
            + decode
            + ", \"seek\": "
            + seek
            + "}");
  }

  /** Reads each frame through a cursor of its own, so that none is served from the one before. */
  private static void seek(TarnReader reader, long[] ordinals, float[] positions)
      throws IOException {
    for (long ordinal : ordinals) {
      XtcFrames.drain(reader.frames(ordinal, ordinal + 1, 1, Selection.ALL), positions);
    }
  }
}
