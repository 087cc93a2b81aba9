package org.tarn.formats.internal.lammps;

import java.io.EOFException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.Rows;
import org.tarn.formats.internal.text.StatedUnits;
import org.tarn.formats.internal.text.TextChannels;

/** Reads the frames of a dump: items in any order, of which ATOMS is the last. */
final class LammpsReader implements Rescue.Reader {
  /** What dumps had before LAMMPS named their columns. */
  private static final List<String> OLD_COLUMNS = List.of("id", "type", "xs", "ys", "zs");

  private final LineReader lines;
  private final Line line;
  private final Fields fields;
  private final StatedUnits units;
  private final AtomRows atoms;
  private int lastCount;

  LammpsReader(ReadContext context) throws IOException {
    lines = new LineReader(context);
    line = lines.line();
    fields = new Fields(line);
    units = new StatedUnits(context);
    atoms = new AtomRows(context, lines, units);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    OptionalLong step = OptionalLong.empty();
    OptionalDouble time = OptionalDouble.empty();
    int count = -1;
    Box box = null;
    Set<String> seen = new HashSet<>();
    while (lines.nextWithText()) {
      List<String> words = itemWords();
      if (!seen.add(words.get(0))) {
        throw line.error("the item " + words.get(0) + " comes twice before the atoms");
      }
      switch (words.get(0)) {
        case "UNITS" -> {
          if (seen.contains("BOX")) {
            throw line.error("the item UNITS must come before the box");
          }
          requireValue("the units");
          units.state(fields.word(0), line);
        }
        case "TIME" -> {
          requireValue("the time");
          time = OptionalDouble.of(fields.finite(0, "the time"));
        }
        case "TIMESTEP" -> {
          requireValue("the step");
          step = OptionalLong.of(fields.integer(0, "the step"));
        }
        case "NUMBER" -> count = readCount(words);
        case "BOX" -> box = Box.read(words, lines, units.of(UnitSystem::length));
        case "ATOMS" -> {
          readAtoms(words.subList(1, words.size()), count, box, frame);
          lastCount = count;
          step.ifPresent(frame::setStep);
          time.ifPresent(value -> frame.setTime(value, units.of(UnitSystem::time)));
          return true;
        }
        default ->
            throw line.unexpected(
                0, line.length(), "UNITS, TIME, TIMESTEP, NUMBER OF ATOMS, BOX BOUNDS or ATOMS");
      }
    }
    if (!seen.isEmpty()) {
      throw new EOFException("the item ATOMS should follow line " + line.number());
    }
    return false;
  }

  @Override
  public Rescue rescue() {
    return new DumpRescue(lines, () -> lastCount);
  }

  private List<String> itemWords() throws IOException {
    int count = fields.split();
    if (count < 2 || !fields.word(0).equals("ITEM:") || !line.isTerminated()) {
      throw line.unexpected(0, line.length(), "an ITEM line");
    }
    if (count - 2 > Rows.MAX_COLUMNS) {
      throw line.error("an atom has more than " + Rows.MAX_COLUMNS + " fields");
    }
    return IntStream.range(1, count).mapToObj(fields::word).toList();
  }

  private void requireValue(String what) throws IOException {
    lines.require(what);
    if (fields.split() != 1 || !line.isTerminated()) {
      throw line.unexpected(0, line.length(), what);
    }
  }

  private int readCount(List<String> words) throws IOException {
    if (!words.equals(List.of("NUMBER", "OF", "ATOMS"))) {
      throw line.unexpected(0, line.length(), "a dump of atoms, from dump atom or dump custom");
    }
    lines.require("the atom count");
    return line.atomCount();
  }

  private void readAtoms(List<String> names, int count, @Nullable Box box, Frame frame)
      throws IOException {
    if (count < 0) {
      throw line.error("the item NUMBER OF ATOMS is missing before the atoms");
    }
    List<String> columns = names.isEmpty() ? OLD_COLUMNS : names;
    atoms.read(new Header(columns), count, box == null ? null : box.cell(), frame);
    TextChannels.putNote(frame, LammpsFormat.COLUMNS, String.join(" ", columns));
    if (box != null) {
      TextChannels.putNote(frame, LammpsFormat.BOUNDARY, box.note());
    }
  }

  @Override
  public void close() {}
}
