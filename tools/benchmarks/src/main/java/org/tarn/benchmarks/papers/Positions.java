package org.tarn.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;

/** The positions of a trajectory, held in memory so that reading them is not measured. */
record Positions(Channel channel, int atoms, List<float[]> frames) {
  static Positions read(Path file) throws IOException {
    List<float[]> frames = new ArrayList<>();
    String unit = Units.UNKNOWN;
    try (Input input = Input.open(file);
        FrameSource source = input.read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); source.next(frame); ) {
        unit = frame.get(Channel.POSITIONS).orElseThrow().channel().unit();
        frames.add(Arrays.copyOf(frame.positions(), 3 * frame.atomCount()));
      }
    }
    return new Positions(Channel.positions(unit), frames.get(0).length / 3, frames);
  }

  long rawBytes() {
    return 3L * Float.BYTES * atoms * frames.size();
  }

  /** Returns the first frames of a larger system: copies of this one, stacked in a cube. */
  Positions stacked(int wantedAtoms, int wantedFrames) {
    int side = (int) Math.ceil(Math.cbrt((double) wantedAtoms / atoms));
    double[] edges = new double[3];
    Arrays.setAll(edges, this::extent);
    List<float[]> larger = new ArrayList<>();
    for (float[] frame : frames.subList(0, Math.min(wantedFrames, frames.size()))) {
      float[] values = new float[3 * wantedAtoms];
      for (int i = 0; i < values.length; i++) {
        int shift = i / frame.length / (int) Math.pow(side, i % 3) % side;
        values[i] = (float) (frame[i % frame.length] + shift * edges[i % 3]);
      }
      larger.add(values);
    }
    return new Positions(channel, wantedAtoms, larger);
  }

  private double extent(int axis) {
    var values =
        IntStream.range(0, atoms).mapToDouble(a -> frames.get(0)[3 * a + axis]).summaryStatistics();
    return values.getMax() - values.getMin();
  }
}
