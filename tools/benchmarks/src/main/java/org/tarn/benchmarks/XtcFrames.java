package org.tarn.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Values;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;

/** Frames of XTC files, for measurements that should not include reading them. */
final class XtcFrames {
  private XtcFrames() {}

  static List<Frame> load(Path file) throws IOException {
    List<Frame> frames = new ArrayList<>();
    try (FrameSource reader = Input.open(file).read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); frame = new Frame()) {
        Values shared = frame.get(Channel.POSITIONS).orElseThrow();
        frames.add(
            frame.put(
                Values.onGrid(
                    shared.channel(), shared.ints().clone(), shared.grid().orElseThrow())));
      }
    }
    return frames;
  }

  /** Reads every frame and turns its positions into floats, as other readers do. */
  static void drain(FrameSource frames, float[] positions) throws IOException {
    try (frames) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        frame.get(Channel.POSITIONS).orElseThrow().copyTo(positions);
      }
    }
  }

  static void pack(List<Frame> frames, int repeats, OutputStream out, WriterOptions options)
      throws IOException {
    try (TarnWriter writer = TarnWriter.create(out, options)) {
      for (int round = 0; round < repeats; round++) {
        for (Frame frame : frames) {
          writer.write(frame);
        }
      }
    }
  }

  static void decode(Path archive, int threads, float[] positions) throws IOException {
    try (TarnReader reader = TarnReader.open(archive, ReaderOptions.DEFAULT.withThreads(threads))) {
      XtcFrames.drain(reader.frames(), positions);
    }
  }
}
