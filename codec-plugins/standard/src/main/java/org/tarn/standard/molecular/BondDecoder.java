package org.tarn.standard.molecular;

import org.tarn.codec.DamagedPayloadException;

/** Turns coded values into the bonds of a window, batch by batch. */
final class BondDecoder {
  private final Geometry geometry;

  /** Residuals, which become the bonds in the order of coding. */
  private final Vectors coded = new Vectors(Window.LANES);

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  private final LowBitsReader lowBits;
  private final PointDecoder points;

  /** For each lane of the window, its frame's first bonded low bit, and its copy. */
  private final int[] laneBits = new int[Window.LANES];

  private final int[] laneCopies = new int[Window.LANES];

  /** The window's lanes that are being decoded. */
  private int from;

  private int to;

  BondDecoder(Space space, int precision, LowBitsReader lowBits, PointDecoder points) {
    this.lowBits = lowBits;
    this.points = points;
    geometry = new Geometry(precision, Window.LANES);
    sectors = new byte[space.atoms];
  }

  /** Places a window's bonded atoms, given their symbols and each frame's first low bit. */
  void decode(Schedule schedule, Window window, int[] symbols, int[] firstBits)
      throws DamagedPayloadException {
    for (int frame = 0, lane = 0; lane < window.lanes; frame++) {
      for (int copy = 0; copy < window.copies; copy++, lane++) {
        laneBits[lane] = firstBits[frame];
        laneCopies[lane] = window.firstCopy + copy;
      }
    }
    for (Batch batch = new Batch(schedule, window); batch.next(); ) {
      int together = batch.form().usesPast() ? window.copies : window.lanes;
      for (from = 0; from < window.lanes; from += together) {
        to = from + together;
        decodeLanes(batch, window, symbols);
      }
      for (int i = batch.from; i < batch.to; i++) {
        points.placeBonded(batch.rule(i), window);
      }
    }
    window.keepPast(schedule);
  }

  private void decodeLanes(Batch batch, Window window, int[] symbols) {
    int count = to - from;
    geometry.load(batch, window, from, count);
    for (int i = batch.from; i < batch.to; i++) {
      read(batch.schedule, i, window, symbols, (i - batch.from) * count - from);
    }
    Vectors bonds = solve(batch.form());
    for (int i = batch.from; i < batch.to; i++) {
      window.bonds.copy(
          window.start(batch.rule(i).atom) + from, bonds, (i - batch.from) * count, count);
    }
  }

  /** Reads a rule's values into the batch's lanes, which lie an offset from the window's. */
  private void read(Schedule schedule, int index, Window window, int[] symbols, int offset) {
    Rule rule = schedule.rules[index];
    int value = schedule.valuesBefore[index];
    int start = value * window.allCopies;
    if (rule.kind == Rule.Kind.SPHERE) {
      readFaces(window, symbols, start, offset);
    } else if (rule.kind == Rule.Kind.CIRCLE) {
      readTurns(rule, window, symbols, start, offset);
    }
    value += rule.values() - 3;
    int bits = schedule.bitsBefore[index];
    for (int axis = 0; axis < 3; axis++, value++) {
      float[] column = axis == 0 ? coded.x : axis == 1 ? coded.y : coded.z;
      int shift = Tables.shift(schedule.codes[value]);
      if (shift == 0) {
        readNarrow(window.values, symbols, value * window.allCopies, column, offset);
      } else {
        readWide(
            window.values,
            symbols,
            value * window.allCopies,
            column,
            offset,
            shift,
            bits * window.allCopies);
      }
      bits += shift;
    }
  }

  private void readNarrow(int[] places, int[] symbols, int start, float[] column, int offset) {
    for (int lane = from; lane < to; lane++) {
      column[lane + offset] = (float) symbols[start + places[lane]];
    }
  }

  private void readWide(
      int[] places, int[] symbols, int start, float[] column, int offset, int shift, int bits) {
    for (int lane = from; lane < to; lane++) {
      int position = laneBits[lane] + bits + laneCopies[lane] * shift;
      column[lane + offset] = (float) lowBits.join(symbols[start + places[lane]], shift, position);
    }
  }

  private void readFaces(Window window, int[] symbols, int start, int offset) {
    for (int lane = from; lane < to; lane++) {
      geometry.setFace(lane + offset, symbols[start + window.values[lane]]);
    }
  }

  private void readTurns(Rule rule, Window window, int[] symbols, int start, int offset) {
    float ring = geometry.ringRadius(rule);
    int kept = rule.sticky ? -1 : 0;
    int firstAtom = window.tileAtom(rule.atom);
    int endAtom = firstAtom + window.copies * window.period();
    int atom = firstAtom;
    for (int lane = from; lane < to; lane++) {
      int sector = (sectors[atom] & kept) + symbols[start + window.values[lane]];
      sectors[atom] = (byte) sector;
      geometry.setSector(lane + offset, rule, ring, sector);
      atom += window.period();
      atom = atom == endAtom ? firstAtom : atom;
    }
  }

  private Vectors solve(Rule form) {
    int n = geometry.lanes;
    Vectors predicted = geometry.predicted;
    if (form.kind == Rule.Kind.OFFSET) {
      geometry.predictSums(form);
      Columns.addPredictions(coded.x, geometry.bond.x, n);
      Columns.addPredictions(coded.y, geometry.bond.y, n);
      Columns.addPredictions(coded.z, geometry.bond.z, n);
      return coded;
    }
    boolean circle = form.kind == Rule.Kind.CIRCLE;
    if (circle) {
      geometry.setAxes();
      geometry.predictOnCircles();
    } else {
      geometry.predictSums(form);
      geometry.expectFaces();
      geometry.orderByFaces();
    }
    Columns.addPredictions(coded.x, predicted.x, n);
    geometry.fixFirst(coded.x);
    if (circle) {
      geometry.followCircles(coded.x);
    }
    Columns.addPredictions(coded.y, predicted.y, n);
    Columns.addPredictions(coded.z, geometry.closeSpheres(coded.y), n);
    Columns.multiplyBySign(coded.z, coded.z, predicted.z, n);
    if (circle) {
      Columns.swap(coded.x, coded.y, geometry.choice, n);
    } else {
      Columns.multiply(coded.z, coded.z, geometry.choice, n);
    }
    geometry.bond.setUncycled(coded, geometry.lastAxis, n);
    return geometry.bond;
  }
}
