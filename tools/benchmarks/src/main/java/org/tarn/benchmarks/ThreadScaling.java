package org.tarn.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tarn.WriterOptions;
import org.tarn.data.Frame;

/**
 * Prints as JSON how many times faster two threads encode and decode than one. They take turns, by
 * wall time, and the median of the turns' ratios counts. Encoding leaves the disk out.
 */
public final class ThreadScaling {
  private static final int TURNS = 7;

  private interface Threaded {
    void run(int threads) throws IOException;
  }

  private ThreadScaling() {}

  /** Takes an XTC file, how often to repeat it, the archive to write, and a codec. */
  public static void main(String[] arguments) throws IOException {
    List<Frame> frames = XtcFrames.load(Path.of(arguments[0]));
    int repeats = Integer.parseInt(arguments[1]);
    Path archive = Path.of(arguments[2]);
    WriterOptions options = WriterOptions.DEFAULT.withCodec(arguments[3]);
    XtcFrames.pack(frames, repeats, Files.newOutputStream(archive), options);
    double pack =
        gain(
            threads ->
                XtcFrames.pack(
                    frames,
                    repeats,
                    OutputStream.nullOutputStream(),
                    options.withThreads(threads)));
    float[] positions = new float[3 * frames.get(0).atomCount()];
    double decode = gain(threads -> XtcFrames.decode(archive, threads, positions));
    System.out.println("{\"pack\": " + pack + ", \"decode\": " + decode + "}");
  }

  private static double gain(Threaded work) throws IOException {
    work.run(2);
    double[] ratios = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      long start = System.nanoTime();
      work.run(1);
      long middle = System.nanoTime();
      work.run(2);
      ratios[turn] = (double) (middle - start) / (System.nanoTime() - middle);
    }
    Arrays.sort(ratios);
    return ratios[TURNS / 2];
  }
}
