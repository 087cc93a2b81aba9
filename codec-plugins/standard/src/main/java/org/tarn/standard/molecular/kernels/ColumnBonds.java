package org.tarn.standard.molecular.kernels;

import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;

/** Turns coded values into the bonds of a window, batch by batch. */
final class ColumnBonds {
  private final Geometry geometry;

  /** Residuals, which become the bonds in the order of coding. */
  private final Vectors coded = new Vectors(Window.LANES);

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  /** The window's lanes that are being decoded. */
  private int from;

  private int to;

  ColumnBonds(int precision, byte[] sectors) {
    geometry = new Geometry(precision, Window.LANES);
    this.sectors = sectors;
  }

  /** Sets the bonds of a window from its coded values. */
  void decode(Schedule schedule, Window window, int[] values) {
    for (Batch batch = new Batch(schedule, window); batch.next(); ) {
      int together = batch.form().usesPast() ? window.copies : window.lanes;
      for (from = 0; from < window.lanes; from += together) {
        to = from + together;
        decodeLanes(batch, window, values);
      }
    }
  }

  private void decodeLanes(Batch batch, Window window, int[] values) {
    int count = to - from;
    geometry.load(batch, window, from, count);
    for (int i = batch.from; i < batch.to; i++) {
      read(batch.schedule, i, window, values, (i - batch.from) * count - from);
    }
    Vectors bonds = solve(batch.form());
    for (int i = batch.from; i < batch.to; i++) {
      window.bonds.copy(
          window.start(batch.rule(i).atom) + from, bonds, (i - batch.from) * count, count);
    }
  }

  /** Reads a rule's values into the batch's lanes, which lie an offset from the window's. */
  private void read(Schedule schedule, int index, Window window, int[] values, int offset) {
    BondRule rule = schedule.rules[index];
    int start = schedule.valuesBefore[index] * window.allCopies;
    if (rule.hasSelector() && rule instanceof CircleRule circle) {
      readTurns(circle, window, values, start, offset);
    } else if (rule.hasSelector()) {
      readFaces(window, values, start, offset);
    }
    int first = start + rule.selectors() * window.allCopies;
    if (to - from <= Vectors.FEW_LANES) {
      int step = window.allCopies;
      for (int lane = from; lane < to; lane++) {
        int at = first + window.values[lane];
        coded.set(
            lane + offset,
            (float) values[at],
            (float) values[at + step],
            (float) values[at + 2 * step]);
      }
      return;
    }
    readResiduals(window, values, first, coded.x, offset);
    readResiduals(window, values, first + window.allCopies, coded.y, offset);
    readResiduals(window, values, first + 2 * window.allCopies, coded.z, offset);
  }

  private void readResiduals(Window window, int[] values, int start, float[] column, int offset) {
    int[] places = window.values;
    if (to - from == window.copies) {
      int shift = start + places[from] - from;
      for (int lane = from; lane < to; lane++) {
        column[lane + offset] = (float) values[lane + shift];
      }
    } else {
      for (int lane = from; lane < to; lane++) {
        column[lane + offset] = (float) values[start + places[lane]];
      }
    }
  }

  private void readFaces(Window window, int[] values, int start, int offset) {
    for (int lane = from; lane < to; lane++) {
      geometry.setFace(lane + offset, values[start + window.values[lane]]);
    }
  }

  private void readTurns(CircleRule rule, Window window, int[] values, int start, int offset) {
    float ring = geometry.lengths.ringRadius(rule);
    int kept = rule.sticky ? -1 : 0;
    int firstAtom = window.tileAtom(rule.atom);
    int endAtom = firstAtom + window.copies * window.period();
    int atom = firstAtom;
    for (int lane = from; lane < to; lane++) {
      int sector = (sectors[atom] & kept) + values[start + window.values[lane]];
      sectors[atom] = (byte) sector;
      geometry.setSector(lane + offset, rule, ring, sector);
      atom += window.period();
      atom = atom == endAtom ? firstAtom : atom;
    }
  }

  private Vectors solve(BondRule form) {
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
