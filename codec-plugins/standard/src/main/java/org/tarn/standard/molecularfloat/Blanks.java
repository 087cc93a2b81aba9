package org.tarn.standard.molecularfloat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.UnitCell;
import org.tarn.standard.molecularfloat.finding.Samples;
import org.tarn.standard.molecularfloat.map.TileValues;

/** The atoms of a tile whose values are all one pattern, and which therefore get no points. */
final class Blanks {
  /** Fewer than one atom in this many are not worth breaking up the molecules for. */
  private static final int LEAST_SHARE = 50;

  private static final int PROBES = 512;

  private final int atoms;
  private final BitSet blank = new BitSet();

  private Blanks(int atoms) {
    this.atoms = atoms;
  }

  /** Returns the zero or NaN that many atoms have throughout, if there is one. */
  static OptionalLong findPattern(Tile tile) {
    double[] value = new double[1];
    for (int probe = 0; probe < Math.min(PROBES, tile.atoms()); probe++) {
      int atom = tile.atoms() <= PROBES ? probe : Samples.scattered(probe, tile.atoms());
      TileValues.load(tile, atom * tile.components(), 1, value);
      long bits = TileValues.bits(tile, atom * tile.components());
      if ((value[0] == 0 || Double.isNaN(value[0])) && isBlank(tile, atom, bits)) {
        int blanks = of(tile, OptionalLong.of(bits)).blank.cardinality();
        boolean many = blanks > 1 && blanks >= tile.atoms() / LEAST_SHARE;
        return many ? OptionalLong.of(bits) : OptionalLong.empty();
      }
    }
    return OptionalLong.empty();
  }

  static Blanks of(Tile tile, OptionalLong pattern) {
    Blanks blanks = new Blanks(tile.atoms());
    for (int atom = 0; pattern.isPresent() && atom < tile.atoms(); atom++) {
      if (isBlank(tile, atom, pattern.getAsLong())) {
        blanks.blank.set(atom);
      }
    }
    return blanks;
  }

  static Blanks none(int atoms) {
    return new Blanks(atoms);
  }

  private static boolean isBlank(Tile tile, int atom, long bits) {
    int components = tile.components();
    for (int at = atom * components; at < tile.length(); at += tile.atoms() * components) {
      for (int i = at; i < at + components; i++) {
        if (TileValues.bits(tile, i) != bits) {
          return false;
        }
      }
    }
    return true;
  }

  static Blanks read(PayloadReader in, int atoms) throws DamagedPayloadException {
    Blanks blanks = new Blanks(atoms);
    int atom = 0;
    for (int left = in.varint("the number of stretches", 0, atoms); left > 0; left--) {
      int keep = in.varint("a stretch's kept atoms", 0, atoms);
      int skip = in.varint("a stretch's blank atoms", 1, atoms);
      for (int i = in.varint("a stretch's repeats", 1, (atoms - atom) / (keep + skip));
          i > 0;
          i--) {
        atom += keep + skip;
        blanks.blank.set(atom - skip, atom);
      }
    }
    return blanks;
  }

  void write(PayloadWriter out) {
    List<int[]> stretches = new ArrayList<>();
    int[] last = {0, 0, 0};
    for (int atom = 0, from = blank.nextSetBit(0); from >= 0; from = blank.nextSetBit(atom)) {
      int keep = from - atom;
      atom = blank.nextClearBit(from);
      if (keep != last[0] || atom - from != last[1]) {
        last = new int[] {keep, atom - from, 0};
        stretches.add(last);
      }
      last[2]++;
    }
    out.varint(stretches.size());
    stretches.forEach(stretch -> out.varint(stretch[0]).varint(stretch[1]).varint(stretch[2]));
  }

  int kept() {
    return atoms - blank.cardinality();
  }

  /** Returns the atom that lies a number of kept atoms after another, or the end of the tile. */
  int after(int atom, int keptAtoms) {
    int next = blank.nextClearBit(atom);
    for (int i = 0; i < keptAtoms; i++) {
      next = blank.nextClearBit(next + 1);
    }
    return next;
  }

  /** Returns the kept atoms of a tile, which has at least one. */
  Tile gather(Tile tile) {
    if (blank.isEmpty()) {
      return tile;
    }
    int size = tile.components();
    Tile kept = Tile.allocate(tile.type(), tile.frames(), kept(), size);
    for (int frame = 0, to = 0; frame < tile.frames(); frame++) {
      for (int from = blank.nextClearBit(0); from < atoms; ) {
        int next = blank.nextSetBit(from);
        int end = next < 0 ? atoms : next;
        int length = (end - from) * size;
        System.arraycopy(tile.array(), (frame * atoms + from) * size, kept.array(), to, length);
        to += length;
        from = blank.nextClearBit(end);
      }
    }
    List<Optional<UnitCell>> cells =
        IntStream.range(0, tile.frames()).mapToObj(tile::cell).toList();
    return (tile.type() == TileType.GRID ? kept.withGrid(tile.grid()) : kept).withCells(cells);
  }

  /** Moves the kept atoms from the start of a frame to their places, and fills in the others. */
  void scatter(Tile tile, int frame, long pattern) {
    int size = tile.components();
    int start = frame * atoms * size;
    for (int end = atoms, kept = kept(); kept < end; ) {
      int first = blank.previousSetBit(end - 1) + 1;
      kept -= end - first;
      System.arraycopy(
          tile.array(),
          start + kept * size,
          tile.array(),
          start + first * size,
          (end - first) * size);
      end = blank.previousClearBit(first - 1) + 1;
      for (int i = start + end * size; i < start + first * size; i++) {
        TileValues.setBits(tile, i, pattern);
      }
    }
  }
}
