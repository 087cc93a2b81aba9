package org.tarn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Values;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;

/**
 * Answers the requests of reading_speed.py with Tarn's readers of archives and of XTC. It uses no
 * other class of this module, so that Java can run its source.
 */
public final class ReadingSpeed {
  private interface Reader {
    /** Reads some frames, or without any all in order, and sums their last coordinates' sizes. */
    double read(long[] picks) throws IOException;
  }

  private ReadingSpeed() {}

  /** Takes the number of threads, and then archives or XTC files. */
  public static void main(String[] arguments) throws IOException {
    int threads = Integer.parseInt(arguments[0]);
    Reader[] readers = new Reader[arguments.length - 1];
    for (int i = 0; i < readers.length; i++) {
      Path file = Path.of(arguments[i + 1]);
      readers[i] = file.toString().endsWith(".xtc") ? xtc(file, threads) : archive(file, threads);
    }
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      long[] request = Arrays.stream(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
      long start = System.nanoTime();
      double sum = readers[(int) request[0]].read(Arrays.copyOfRange(request, 1, request.length));
      System.out.println((System.nanoTime() - start) / 1e9 + " " + sum);
    }
  }

  private static Reader archive(Path file, int threads) throws IOException {
    TarnReader reader = TarnReader.open(file, ReaderOptions.DEFAULT.withThreads(threads));
    float[] positions = new float[3 * reader.read(0).atomCount()];
    return picks -> {
      double sum = picks.length == 0 ? drain(reader.frames()) : 0;
      for (long ordinal : picks) {
        reader.read(ordinal, Channel.POSITIONS, positions);
        sum += Math.abs(positions[positions.length - 1]);
      }
      return sum;
    };
  }

  /** This reader cannot seek, so it is handed the frames that were picked as one stream. */
  private static Reader xtc(Path file, int threads) throws IOException {
    long[] bounds =
        Files.readAllLines(Path.of(file + ".offsets")).stream()
            .mapToLong(Long::parseLong)
            .toArray();
    ImportOptions options = ImportOptions.DEFAULT.withThreads(threads);
    return picks -> {
      Input input =
          picks.length == 0
              ? Input.open(file)
              : Input.open(new PickedFrames(file, bounds, picks), file.toString());
      return drain(input.read(options));
    };
  }

  private static double drain(FrameSource frames) throws IOException {
    double sum = 0;
    float[] positions = new float[0];
    try (frames) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        Values values = frame.get(Channel.POSITIONS).orElseThrow();
        positions = positions.length == values.length() ? positions : new float[values.length()];
        values.copyTo(positions);
        sum += Math.abs(positions[positions.length - 1]);
      }
    }
    return sum;
  }

  private static final class PickedFrames extends InputStream {
    private final RandomAccessFile file;
    private final long[] bounds;
    private final long[] picks;
    private int next;
    private long left;

    PickedFrames(Path path, long[] bounds, long[] picks) throws IOException {
      file = new RandomAccessFile(path.toFile(), "r");
      this.bounds = bounds;
      this.picks = picks;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (left == 0) {
        if (next == picks.length) {
          return -1;
        }
        int frame = (int) picks[next++];
        file.seek(bounds[frame]);
        left = bounds[frame + 1] - bounds[frame];
      }
      int count = (int) Math.min(length, left);
      file.readFully(target, offset, count);
      left -= count;
      return count;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
