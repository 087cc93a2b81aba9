package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Values;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Counter;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Writes the ATOM, HETATM, ANISOU and TER records of one frame. */
final class AtomWriter {
  /** The channels that are written beside positions and names. */
  static final List<Channel> CHANNELS =
      List.of(
          TextChannels.ID,
          PdbFormat.OCCUPANCY,
          PdbFormat.B_FACTOR,
          PdbFormat.ANISOU,
          PdbFormat.HETERO,
          PdbFormat.CHAIN_END,
          PdbFormat.ALT_LOC,
          PdbFormat.CHARGE);

  private static final int RESIDUE_WRAP = 10_000;

  /** The last number that five columns of hybrid-36 hold. */
  private static final int MAX_SERIAL = 87_440_031;

  private final WriteContext context;
  private final TextOutput out;
  private final Frame frame;
  private final Printable positions;
  private final boolean hasResidues;
  private final @Nullable Printable occupancy;
  private final @Nullable Printable bFactor;
  private final String @Nullable [] altLoc;
  private final String @Nullable [] charge;

  AtomWriter(
      WriteContext context, TextOutput out, Frame frame, Printable positions, boolean hasResidues) {
    this.hasResidues = hasResidues;
    this.context = context;
    this.out = out;
    this.frame = frame;
    this.positions = positions;
    positions.warnOfRounding(3, context);
    occupancy = numbers(frame, PdbFormat.OCCUPANCY, context);
    bFactor = numbers(frame, PdbFormat.B_FACTOR, context);
    altLoc = TextChannels.find(frame, PdbFormat.ALT_LOC).map(Values::strings).orElse(null);
    charge = TextChannels.find(frame, PdbFormat.CHARGE).map(Values::strings).orElse(null);
  }

  private static @Nullable Printable numbers(Frame frame, Channel channel, WriteContext context) {
    Printable numbers =
        TextChannels.find(frame, channel).map(v -> new Printable(v, 1)).orElse(null);
    if (numbers != null) {
      numbers.warnOfRounding(2, context);
    }
    return numbers;
  }

  /** Returns the serials that the atoms got. */
  long[] write(AtomTable atoms) throws IOException {
    long[] ids = TextChannels.ids(frame);
    int[] hetero = ints(PdbFormat.HETERO);
    int[] chainEnd = ints(PdbFormat.CHAIN_END);
    int[] anisou = ints(PdbFormat.ANISOU);
    long[] serials = new long[atoms.size()];
    boolean fromPdb =
        context.options().metadata().sources().stream().anyMatch(s -> s.format().equals("pdb"));
    long serial = 0;
    for (int atom = 0; atom < serials.length; atom++) {
      serial = ids == null ? serial + 1 : ids[atom];
      serials[atom] = serial;
      if (serial > MAX_SERIAL) {
        context.cannotCarry("atom ids past " + MAX_SERIAL + "; they wrap round");
      }
      writeStart(hetero != null && hetero[atom] != 0 ? "HETATM" : "ATOM  ", serial, atoms, atom);
      positions.writeVector(out.padTo(30), atom, 8, 3);
      writeNumber(occupancy, atom, 1);
      writeNumber(bFactor, atom, 0);
      writeEnd(atoms, atom);
      if (anisou != null && Arrays.stream(anisou, 6 * atom, 6 * atom + 6).anyMatch(u -> u != 0)) {
        writeStart("ANISOU", serial, atoms, atom);
        out.padTo(28);
        for (int i = 0; i < 6; i++) {
          out.fixed(anisou[6 * atom + i], 7, 0, PdbFormat.ANISOU.name());
        }
        writeEnd(atoms, atom);
      }
      if (chainEnd != null && chainEnd[atom] != 0) {
        out.text("TER   ").right(Counter.hybrid36(++serial, 5), 5, "serials").padTo(17);
        writeResidue(atoms.place(atom), atom);
        out.endLine();
      } else if (!fromPdb && atoms.startsMolecule(atom + 1)) {
        // Without this, readers would bond one chain to the next.
        out.text("TER").endLine();
      }
    }
    return serials;
  }

  private int @Nullable [] ints(Channel channel) {
    return TextChannels.find(frame, channel).map(Values::ints).orElse(null);
  }

  private void writeStart(String record, long serial, AtomTable atoms, int index) {
    Atom atom = atoms.atom(index);
    Place place = atoms.place(index);
    out.text(record).right(Counter.hybrid36(serial, 5), 5, "serials").text(" ");
    // The symbol ends in column 14, which is how readers tell calcium from an alpha carbon.
    String name = atom.name();
    boolean twoLetters =
        atom.element().isEmpty()
            ? name.length() == 2 && name.equals(place.name())
            : atom.element().length() == 2;
    boolean early = name.length() >= 4 || twoLetters || (!name.isEmpty() && name.charAt(0) <= '9');
    out.text(early ? "" : " ").left(name, early ? 4 : 3, "atom names");
    out.left(altLoc == null ? "" : altLoc[index], 1, "alternate locations");
    writeResidue(place, index);
  }

  private void writeResidue(Place place, int atom) {
    if (place.name().length() < 4) {
      out.right(place.name(), 3, "residue names").text(" ");
    } else {
      out.left(place.name(), 4, "residue names");
    }
    // OpenMM keeps one atom of each name in a residue, so unplaced atoms get one each.
    long number = hasResidues ? place.number() : atom % (RESIDUE_WRAP - 1) + 1;
    if (number <= -RESIDUE_WRAP / 10 || number >= RESIDUE_WRAP) {
      context.cannotCarry("residue numbers of more than 4 digits; they wrap round");
      number = Math.floorMod(number, RESIDUE_WRAP);
    }
    out.left(place.chain(), 1, "chain names")
        .integer(number, 4)
        .left(place.insertion(), 1, "insertion codes");
  }

  private void writeNumber(@Nullable Printable numbers, int atom, double otherwise)
      throws IOException {
    double value = numbers == null ? otherwise : numbers.number(atom);
    if (Double.isNaN(value)) {
      out.text("      ");
    } else {
      int places = value >= 999.995 || value <= -99.995 ? 1 : 2;
      out.fixed(value, 6, places, numbers == null ? "" : numbers.channel().name());
    }
  }

  private void writeEnd(AtomTable atoms, int index) throws IOException {
    out.padTo(72)
        .left(atoms.place(index).segment(), 4, "segment names")
        .right(atoms.atom(index).element(), 2, "elements")
        .left(charge == null ? "" : charge[index], 2, "formal charges")
        .endLine();
  }
}
