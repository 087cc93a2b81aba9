package org.tarn.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.data.Topology;
import org.tarn.formats.CellConvention;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.Topologies;
import org.tarn.formats.TopologyFile;
import org.tarn.formats.TrajectoryReader;
import org.tarn.internal.json.TopologyJson;

/** Reads a file as a trajectory and as a topology. Only a {@link FormatException} may come out. */
public final class ImporterTarget {
  private static final String NAME = "input";

  private static final TopologyFile FOR_MDCRD = AmberSeeds.topology();
  private static final List<ImportOptions> OPTIONS =
      List.of(
          ImportOptions.DEFAULT,
          ImportOptions.DEFAULT.withUnits("real").withDcdCell(CellConvention.COSINES),
          ImportOptions.DEFAULT.withUnits("lj").withDcdCell(CellConvention.MATRIX),
          ImportOptions.DEFAULT.withUnits("metal").withDcdCell(CellConvention.DEGREES));

  private ImporterTarget() {}

  /** Runs one input: a file, and then a byte that picks the options. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    byte[] file = Arrays.copyOf(input, input.length - 1);
    try {
      readFrames(file, OPTIONS.get(Math.floorMod(input[file.length], OPTIONS.size())));
    } catch (FormatException e) {
      requireNotOutOfMemory(e);
    }
    try {
      Topology topology = Topologies.read(new ByteArrayInputStream(file), NAME);
      TopologyJson.write(topology);
    } catch (FormatException e) {
      requireNotOutOfMemory(e);
    }
  }

  private static void readFrames(byte[] file, ImportOptions options) throws IOException {
    try (TrajectoryReader reader =
        Input.open(new ByteArrayInputStream(file), NAME).read(options.withTopology(FOR_MDCRD))) {
      Frame frame = new Frame();
      while (reader.next(frame)) {
        reader.topology();
      }
      reader.source();
      reader.warnings();
      reader.cut().ifPresent(TrajectoryReader.Cut::message);
    }
  }

  /** An importer reports a full heap as a typed error, but an input this small must not fill it. */
  private static void requireNotOutOfMemory(FormatException e) {
    if (String.valueOf(e.getMessage()).contains("does not fit the Java heap")) {
      throw new AssertionError("a small input filled the heap", e);
    }
  }
}
