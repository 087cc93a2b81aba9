package org.tarn.benchmarks.papers;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;

/**
 * Prints the compression ratios of {@code hrtc} beside the first row of its paper's Table 1.
 *
 * <p>The paper stores ten million steps, in blocks that are compressed independently. This takes
 * evenly spaced blocks from the same span of time, and crosses the gaps with longer steps.
 */
public final class HrtcTable {
  private static final double[] ERRORS = {1, 0.1, 0.01, 0.001, 0.0001};
  private static final int[] PAPER_RATIOS = {4709, 3644, 2507, 1108, 411};
  private static final double TIME_STEP = 2e-4;
  private static final int EQUILIBRATION_STEPS = 100_000;
  private static final int STEPS = 10_000_000;
  private static final int BLOCK_FRAMES = 2048;
  private static final int BLOCKS = 8;
  private static final int STEPS_PER_LONG_STEP = 100;
  private static final Channel POSITIONS =
      Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, Units.REDUCED);

  private HrtcTable() {}

  /** Takes the seed of the starting positions, or nothing. */
  public static void main(String[] arguments) throws IOException {
    List<TarnWriter> writers = new ArrayList<>();
    for (double error : ERRORS) {
      WriterOptions options =
          WriterOptions.DEFAULT
              .withCodec("hrtc")
              .withMaxError(Channel.POSITIONS, Double.toString(error));
      writers.add(TarnWriter.create(OutputStream.nullOutputStream(), options));
    }
    simulate(new HarmonicWells(arguments.length > 0 ? Long.parseLong(arguments[0]) : 1), writers);
    System.out.printf(
        "%8s %8s %16s %16s %16s%n",
        "error", "paper", "against 8 bytes", "against 4 bytes", "bits per sample");
    for (int i = 0; i < ERRORS.length; i++) {
      writers.get(i).close();
      double bits =
          8.0
              * (double) writers.get(i).bytesWritten()
              / (3.0 * HarmonicWells.PARTICLES * BLOCKS * BLOCK_FRAMES);
      System.out.printf(
          Locale.ROOT,
          "%8.4f %8d %16.0f %16.0f %16.4f%n",
          ERRORS[i],
          PAPER_RATIOS[i],
          Double.SIZE / bits,
          Float.SIZE / bits,
          bits);
    }
  }

  private static void simulate(HarmonicWells system, List<TarnWriter> writers) throws IOException {
    Frame frame = new Frame(HarmonicWells.PARTICLES).put(POSITIONS, system.positions());
    long step = 0;
    for (int block = 0; block < BLOCKS; block++) {
      long start = EQUILIBRATION_STEPS + (2L * block + 1) * STEPS / (2 * BLOCKS);
      for (; step < start; step += STEPS_PER_LONG_STEP) {
        system.step(STEPS_PER_LONG_STEP * TIME_STEP);
      }
      System.out.printf(
          Locale.ROOT,
          "step %8d: kinetic energy %7.1f, total energy %7.1f%n",
          step,
          system.kineticEnergy(),
          system.kineticEnergy() + system.potentialEnergy());
      for (int i = 0; i < BLOCK_FRAMES; i++) {
        system.step(TIME_STEP);
        frame.setStep(++step);
        for (TarnWriter writer : writers) {
          writer.write(frame);
        }
      }
    }
  }
}
