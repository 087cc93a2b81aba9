package org.tarn.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Prints as JSON the seconds that writing an XTC file takes. */
public final class XtcSpeed {
  private XtcSpeed() {}

  /** Takes an XTC file that fits the heap. */
  public static void main(String[] arguments) throws IOException {
    List<Frame> frames = XtcFrames.load(Path.of(arguments[0]));
    double write = Timing.bestSeconds(1, () -> write(frames));
    System.out.println("{\"pack\": " + write + "}");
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
