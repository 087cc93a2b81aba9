package org.tarn.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.TrajectoryReader;

/**
 * Small trajectories cut from the manual's example, where its protein ends and its water starts.
 */
final class SeedSystem {
  private static final int FIRST_WATER_ATOM = 1231;

  private final List<Frame> example = new ArrayList<>();

  SeedSystem(Path root) throws IOException {
    try (TrajectoryReader reader =
        Input.open(root.resolve("docs/examples/ubiquitin.xtc")).read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); frame = new Frame()) {
        example.add(frame);
      }
    }
  }

  /** Returns frames with positions on a grid, a step, a time and a cell. */
  List<Frame> positions(int frames, int proteinAtoms, int waters) {
    List<Frame> cut = new ArrayList<>();
    for (int ordinal = 0; ordinal < frames; ordinal++) {
      Frame whole = example.get(ordinal % example.size());
      Values all = whole.get(Channel.POSITIONS).orElseThrow();
      int[] points =
          Arrays.copyOfRange(
              all.ints(),
              3 * (FIRST_WATER_ATOM - proteinAtoms),
              3 * (FIRST_WATER_ATOM + 3 * waters));
      Frame frame = new Frame(points.length / 3).setCell(whole.cell().orElseThrow());
      frame.setStep(100L * ordinal).setTime(0.2 * ordinal, Units.PICOSECOND);
      cut.add(frame.put(Values.onGrid(all.channel(), points, all.grid().orElseThrow())));
    }
    return cut;
  }

  /** Returns frames of water with a triclinic cell and a channel of every kind. */
  List<Frame> everyChannel(int frames, int waters) {
    List<Frame> all = positions(frames, 0, waters);
    for (Frame frame : all) {
      int atoms = frame.atomCount();
      float[] floats = frame.positions();
      double[] doubles =
          IntStream.range(0, floats.length).mapToDouble(i -> floats[i] / 7.0).toArray();
      frame.setCell(UnitCell.of(new double[] {5, 0, 0, 1, 5, 0, -1, 2, 6}, Units.NANOMETRE));
      frame.put(Channel.perAtom(Channel.VELOCITIES, ElementType.F32, 3, "nm/ps"), floats);
      frame.put(Channel.perAtom(Channel.FORCES, ElementType.F64, 3, "kJ/mol/nm"), doubles);
      frame.put(
          Channel.perAtom("type", ElementType.I32, 1, "1").constant(),
          IntStream.range(0, atoms).map(i -> 1 + i % 2).toArray());
      frame.put(
          Channel.perAtom("names", ElementType.TEXT, 1, "1"),
          Collections.nCopies(atoms, "Oé").toArray(String[]::new));
      frame.put(
          Channel.perFrame("count", ElementType.I64, 1, "1"),
          new long[] {frame.step().orElseThrow()});
    }
    return all;
  }

  static Topology water(int molecules) {
    Topology.Residue residue =
        new Topology.Residue("SOL", 1, "", List.of(atom("OW", 16), atom("HW1", 1), atom("HW2", 1)));
    Topology.Molecule water =
        new Topology.Molecule(
            "water",
            List.of(new Topology.Chain("A", "W", List.of(residue))),
            List.of(new Topology.Bond(0, 1), new Topology.Bond(0, 2)));
    return new Topology(List.of(new Topology.Group(water, molecules, 0, 1)));
  }

  private static Topology.Atom atom(String name, double mass) {
    return new Topology.Atom(
        name, name.substring(0, 1), name, OptionalDouble.of(mass), OptionalDouble.of(0.4));
  }
}
