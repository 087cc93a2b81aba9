package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Counter;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.AtomTable;

/** Writes each frame as a model. */
final class PdbWriter implements FrameSink {

  private static final Set<String> WRITTEN =
      Stream.concat(
              AtomLabels.CHANNELS.stream(),
              Stream.concat(
                      AtomWriter.CHANNELS.stream(),
                      Stream.of(
                          PdbFormat.HEADER,
                          PdbFormat.TRAILER,
                          TextChannels.TITLE,
                          TextChannels.COMMENT,
                          TextChannels.SPECIES))
                  .map(Channel::name))
          .collect(Collectors.toUnmodifiableSet());

  private final WriteContext context;
  private final TextOutput out;
  private final AtomLabels labels;
  private final Titles titles;

  /** The CONECT records that the last model got as text. */
  private final List<String> listedBonds = new ArrayList<>();

  private long models;
  private boolean hadCell;
  private AtomTable lastAtoms = new AtomTable();
  private long[] serials = new long[0];

  PdbWriter(WriteContext context) {
    this.context = context;
    out = new TextOutput(context);
    labels = new AtomLabels(context);
    titles = new Titles(context, out);
  }

  @Override
  public boolean holdsOrientation(UnitCell cell) {
    return false;
  }

  @Override
  public void write(Frame frame) throws IOException {
    Printable positions = Printable.vectors(context, frame, Channel.POSITIONS, Units.ANGSTROM);
    if (positions == null) {
      context.cannotCarry("frames without positions; they are left out");
      return;
    }
    context.dropChannelsExcept(
        frame, name -> name.equals(Channel.POSITIONS) || WRITTEN.contains(name));
    AtomTable atoms = labels.of(frame);
    if (models > 0) {
      endModel(!atoms.equals(lastAtoms));
    }
    writeHeader(frame);
    boolean hasResidues =
        labels.fromTopology(frame) != null || frame.get("residue_number").isPresent();
    serials = new AtomWriter(context, out, frame, positions, hasResidues).write(atoms);
    lastAtoms = atoms;
    writeTrailer(TextChannels.noteOf(frame, PdbFormat.TRAILER));
  }

  /** Bonds go inside the last model that has them: after it, chemfiles sees one more frame. */
  private void endModel(boolean withBonds) throws IOException {
    if (withBonds) {
      Bonds.write(lastAtoms.bonds(), serials, listedBonds, out);
    }
    out.text("ENDMDL").endLine();
  }

  private void writeHeader(Frame frame) throws IOException {
    String header = TextChannels.noteOf(frame, PdbFormat.HEADER);
    titles.begin(frame);
    models++;
    boolean cellPending = hadCell || frame.cell().isPresent();
    String model = null;
    for (String record : header.lines().toList()) {
      if (record.startsWith("CRYST1")) {
        writeCell(frame, record.substring(Math.min(record.length(), Cryst1.SHAPE_END)));
        cellPending = false;
      } else if (record.startsWith("MODEL")) {
        model = record;
      } else {
        titles.copy(record, frame);
      }
    }
    titles.end(frame);
    if (cellPending) {
      writeCell(frame, null);
    }
    (model == null ? out.text("MODEL ").integer(models, 8) : out.text(model)).endLine();
  }

  private void writeCell(Frame frame, @Nullable String symmetry) throws IOException {
    hadCell |= frame.cell().isPresent();
    Cryst1.write(
        frame.cell().orElse(null), symmetry == null ? Cryst1.NO_SYMMETRY : symmetry, out, context);
  }

  /** Leaves out the bonds of atoms that were not selected. */
  private void writeTrailer(String trailer) throws IOException {
    listedBonds.clear();
    Set<String> present =
        trailer.contains("CONECT")
            ? Arrays.stream(serials)
                .mapToObj(serial -> Counter.hybrid36(serial, 5))
                .collect(Collectors.toSet())
            : Set.of();
    for (String record : trailer.lines().toList()) {
      boolean complete = true;
      for (int from = 6; record.startsWith("CONECT") && from < record.length(); from += 5) {
        String serial = record.substring(from, Math.min(record.length(), from + 5)).strip();
        complete &= serial.isEmpty() || present.contains(serial);
      }
      if (complete) {
        out.text(record).endLine();
        if (record.startsWith("CONECT")) {
          listedBonds.add(record);
        }
      } else {
        context.warn("CONECT records that name atoms which are not written are left out");
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (models == 0) {
      throw context.nothingToWrite();
    }
    endModel(true);
    out.text("END").endLine();
    for (String record :
        context.sourceProperties().getOrDefault("closing_records", "").lines().toList()) {
      out.text(record).endLine();
    }
  }
}
