package org.tarn.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.io.ByteSource;

/**
 * Times the molecular codec on one thread, through the writer and the reader, in memory. Each
 * operation handles all the frames. Run it with {@code org.openjdk.jmh.Main Molecular -p file=XTC}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class MolecularBenchmark {
  /** The trajectory, which must fit the heap. */
  @Param("docs/examples/ubiquitin.xtc")
  public String file = "";

  /** Its frames are repeated until there are at least this many million atoms in all. */
  @Param("10")
  public int millions = 10;

  private final List<Frame> frames = new ArrayList<>();
  private byte[] archive = {};
  private float[] positions = {};

  /** Loads the frames and packs them once. */
  @Setup
  public void load() throws IOException {
    List<Frame> once = XtcFrames.load(Path.of(file));
    while (frames.isEmpty() || atoms() < millions * 1e6) {
      frames.addAll(once);
    }
    positions = new float[3 * frames.get(0).atomCount()];
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out);
    archive = out.toByteArray();
  }

  /** Packs the frames, fitting the models anew. */
  @Benchmark
  public void encode() throws IOException {
    write(OutputStream.nullOutputStream());
  }

  /** Reads the frames in order. */
  @Benchmark
  public float[] decode() throws IOException {
    try (TarnReader reader = open()) {
      for (int frame = 0; frame < frames.size(); frame++) {
        reader.read(frame, Channel.POSITIONS, positions);
      }
    }
    return positions;
  }

  /** Reads a tenth as many frames as there are, at random. */
  @Benchmark
  public float[] seekATenth() throws IOException {
    Random random = new Random(1);
    try (TarnReader reader = open()) {
      for (int read = 0; read < frames.size() / 10; read++) {
        reader.read(random.nextInt(frames.size()), Channel.POSITIONS, positions);
      }
    }
    return positions;
  }

  private double atoms() {
    return (double) frames.size() * frames.get(0).atomCount();
  }

  private void write(OutputStream out) throws IOException {
    WriterOptions options = WriterOptions.DEFAULT.withCodec("molecular").withThreads(1);
    try (TarnWriter writer = TarnWriter.create(out, options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
  }

  private TarnReader open() throws IOException {
    return TarnReader.open(ByteSource.of(archive), ReaderOptions.DEFAULT.withThreads(1));
  }
}
