package org.tarn.formats.internal.gro;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.GromacsFields;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Decimals;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.text.TitleClock;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Writes GRO frames. */
final class GroWriter implements FrameSink {
  private static final int USUAL_DECIMALS = 3;
  private static final int MAX_DECIMALS = 11;
  private static final int BOX_DECIMALS = 5;
  private static final int WRAP = 100_000;
  private static final Set<String> WRITTEN =
      Set.of(
          Channel.POSITIONS,
          Channel.VELOCITIES,
          "id",
          "title",
          "comment",
          "atom_name",
          "residue_name",
          "residue_number",
          "species");

  private final WriteContext context;
  private final TextOutput out;
  private final AtomLabels labels;
  private int decimals = USUAL_DECIMALS;
  private boolean empty = true;

  GroWriter(WriteContext context) {
    this.context = context;
    out = new TextOutput(context);
    labels = new AtomLabels(context);
    String stated = context.sourceProperties().getOrDefault(GroFormat.DECIMALS, "");
    if (stated.matches("\\d{1,2}")) {
      widenTo(Integer.parseInt(stated));
    }
  }

  @Override
  public void write(Frame frame) throws IOException {
    Printable positions = Printable.vectors(context, frame, Channel.POSITIONS, Units.NANOMETRE);
    if (positions == null) {
      context.cannotCarry("frames without positions; they are left out");
      return;
    }
    empty = false;
    Printable velocities = Printable.vectors(context, frame, Channel.VELOCITIES, "nm/ps");
    // Not every program reads wider fields, so only text that was in nm keeps its decimals.
    Channel channel = positions.channel();
    if (channel.type() == ElementType.F64 && channel.unit().equals(Units.NANOMETRE)) {
      widenTo(positions.decimals());
    }
    positions.warnOfRounding(decimals, context);
    if (velocities != null) {
      velocities.warnOfRounding(decimals + 1, context);
    }
    context.dropChannelsExcept(frame, WRITTEN::contains);

    out.text(TitleClock.forGro(TextChannels.titleOf(frame), frame, context)).endLine();
    out.integer(frame.atomCount(), 5).endLine();
    writeAtoms(frame, positions, velocities);
    writeBox(GromacsFields.box(frame, context));
  }

  @Override
  public void finish() throws IOException {
    if (empty) {
      throw context.nothingToWrite();
    }
  }

  private void widenTo(int wanted) {
    decimals = Math.max(decimals, Math.min(wanted, MAX_DECIMALS));
  }

  private void writeAtoms(Frame frame, Printable positions, @Nullable Printable velocities)
      throws IOException {
    AtomTable atoms = labels.of(frame);
    long[] ids = TextChannels.ids(frame);
    int width = decimals + GroFormat.WHOLE_COLUMNS;
    boolean hasChains = false;
    for (int atom = 0; atom < frame.atomCount(); atom++) {
      Place place = atoms.place(atom);
      hasChains |=
          !(place.chain().isEmpty() && place.segment().isEmpty() && place.insertion().isEmpty());
      out.integer(wrapped(place.number()), 5)
          .left(place.name(), 5, "residue names")
          .right(atoms.atom(atom).name(), 5, "atom names")
          .integer(ids == null ? (atom + 1) % WRAP : wrapped(ids[atom]), 5);
      positions.writeVector(out, atom, width, decimals);
      if (velocities != null) {
        velocities.writeVector(out, atom, width, decimals + 1);
      }
      out.endLine();
    }
    if (hasChains) {
      context.cannotCarry("chains, segments and insertion codes");
    }
    if (!atoms.bonds().isEmpty()) {
      context.cannotCarry("bonds");
    }
  }

  private long wrapped(long number) {
    if (number > -WRAP / 10 && number < WRAP) {
      return number;
    }
    context.cannotCarry("numbers of more than 5 digits; they wrap round");
    return Math.floorMod(number, WRAP);
  }

  private void writeBox(double[] vectors) throws IOException {
    int count = 3;
    double largest = 0;
    for (int i = 0; i < 9; i++) {
      count = i >= 3 && vectors[GroFormat.cellIndex(i)] != 0 ? 9 : count;
      largest = Math.max(largest, Math.abs(vectors[i]));
    }
    int places = Math.max(BOX_DECIMALS, Decimals.needed(vectors, Math.max(decimals, 8)));
    Printable.warnOfRoundedCell(vectors, places, context);
    int width = places + Math.max(4, Long.toString(Math.round(largest)).length() + 2);
    for (int i = 0; i < count; i++) {
      out.text(" ").fixed(vectors[GroFormat.cellIndex(i)], width, places, "the cell");
    }
    out.endLine();
  }
}
