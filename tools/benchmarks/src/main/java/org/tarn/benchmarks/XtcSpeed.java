package org.tarn.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Prints as JSON the seconds that reading, with its SHA-256, and writing an XTC file take. */
public final class XtcSpeed {
  private XtcSpeed() {}

  /** Takes an XTC file that fits the heap. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    List<Frame> frames = XtcFrames.load(file);
    float[] positions = new float[3 * frames.get(0).atomCount()];
    double read =
        Timing.bestSeconds(
            1, () -> XtcFrames.drain(Input.open(file).read(ImportOptions.DEFAULT), positions));
    double write = Timing.bestSeconds(1, () -> write(frames));
    System.out.println("{\"decode\": " + read + ", \"pack\": " + write + "}");
  }

  private static void write(List<Frame> frames) throws IOException {
    try (TrajectoryWriter writer =
        OutputFormat.of("xtc")
            .open(OutputStream.nullOutputStream(), "nowhere", ExportOptions.DEFAULT)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
  }
}
