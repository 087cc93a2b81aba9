package org.tarn.standard.molecular.vector;

import static org.tarn.standard.molecular.vector.Lanes.BOND;
import static org.tarn.standard.molecular.vector.Lanes.HEIGHT;
import static org.tarn.standard.molecular.vector.Lanes.PAST;
import static org.tarn.standard.molecular.vector.Lanes.RESIDUALS;
import static org.tarn.standard.molecular.vector.Lanes.RING;
import static org.tarn.standard.molecular.vector.Lanes.ROW;
import static org.tarn.standard.molecular.vector.Lanes.SECOND;
import static org.tarn.standard.molecular.vector.Lanes.SELECTOR;
import static org.tarn.standard.molecular.vector.Lanes.SQUARED_RADIUS;
import static org.tarn.standard.molecular.vector.Lanes.THIRD;
import static org.tarn.standard.molecular.vector.Lanes.WEIGHTS;
import static org.tarn.standard.molecular.vector.Lanes.Y;
import static org.tarn.standard.molecular.vector.Lanes.Z;

import org.tarn.standard.molecular.kernels.Batch;
import org.tarn.standard.molecular.kernels.BondSolver;
import org.tarn.standard.molecular.kernels.Lengths;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;
import org.tarn.standard.molecular.model.SumRule;

/** Finds a window's bonds batch by batch: loads the {@link Lanes}, runs the kernels and stores. */
final class FusedSolver implements BondSolver {
  private final Lengths lengths;

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  private float[] f = {};
  private int[] ints = {};

  /** The window's lanes that are being solved: all, or one frame's if a rule uses the past. */
  private int from;

  private int count;

  FusedSolver(int atoms, int precision) {
    lengths = new Lengths(precision);
    sectors = new byte[atoms];
  }

  @Override
  public void solve(Schedule schedule, Window window, int[] values) {
    Lanes lanes = Lanes.OF_THREAD.get();
    f = lanes.floats;
    ints = lanes.ints;
    for (Batch batch = new Batch(schedule, window); batch.next(); ) {
      count = batch.form().usesPast() ? window.copies : window.lanes;
      for (from = 0; from < window.lanes; from += count) {
        loadValues(batch, window, values);
        loadBonds(batch, window);
        if (batch.form().kind == Rule.Kind.CIRCLE) {
          loadCircles(batch, window, values);
          solveCircles((batch.to - batch.from) * count);
        } else {
          loadSums(batch, window, values);
          solveSums(batch.form(), (batch.to - batch.from) * count);
        }
        store(batch, window);
      }
    }
  }

  private void loadValues(Batch batch, Window window, int[] values) {
    int gap = window.allCopies;
    for (int i = batch.from, at = RESIDUALS; i < batch.to; i++, at += count) {
      int first = firstValue(batch, i, window) + batch.rule(i).selectors() * gap;
      if (count > 1 && count == window.copies) {
        for (int row = 0; row < 3; row++) {
          System.arraycopy(
              values, first + row * gap + window.values[from], ints, at + row * ROW, count);
        }
      } else {
        gather(values, first, gap, window.values, at);
      }
    }
  }

  private void gather(int[] values, int first, int gap, int[] places, int at) {
    int[] out = ints;
    int lane = from;
    int end = lane + count;
    do {
      int place = first + places[lane];
      out[at] = values[place];
      out[at + Y] = values[place + gap];
      out[at + Z] = values[place + 2 * gap];
      at++;
    } while (++lane != end);
  }

  private static int firstValue(Batch batch, int rule, Window window) {
    return batch.schedule.valuesBefore[rule] * window.allCopies;
  }

  private void loadBonds(Batch batch, Window window) {
    BondRule form = batch.form();
    for (int i = batch.from, at = 0; form.second != Rule.NONE && i < batch.to; i++, at += count) {
      Moves.load(window.bonds, window.start(batch.rule(i).second) + from, f, SECOND + at, count);
    }
    for (int i = batch.from, at = 0; form.third != Rule.NONE && i < batch.to; i++, at += count) {
      Moves.load(window.bonds, window.start(batch.rule(i).third) + from, f, THIRD + at, count);
    }
    int past = form.kind == Rule.Kind.CIRCLE ? THIRD : PAST;
    int spare = window.start(window.period());
    for (int i = batch.from, at = 0; form.usesPast() && i < batch.to; i++, at += count) {
      window.copyPast(batch.rule(i).atom, from, count, window.bonds, spare);
      Moves.load(window.bonds, spare, f, past + at, count);
    }
  }

  private void loadCircles(Batch batch, Window window, int[] values) {
    for (int i = batch.from, at = 0; i < batch.to; i++, at += count) {
      CircleRule rule = (CircleRule) batch.rule(i);
      float radius = lengths.radius(rule);
      Moves.fill(f, SQUARED_RADIUS + at, count, radius * radius);
      Moves.fill(f, HEIGHT + at, count, lengths.height(rule));
      Moves.fill(f, RING + at, count, lengths.ringRadius(rule));
      if (rule.hasSelector()) {
        loadTurns(rule, window, values, firstValue(batch, i, window), SELECTOR + at);
      } else {
        Moves.fill(ints, SELECTOR + at, count, Torsions.pair(rule, 0));
      }
    }
  }

  private void loadTurns(CircleRule rule, Window window, int[] values, int first, int at) {
    int[] places = window.values;
    int kept = rule.sticky ? -1 : 0;
    int period = window.period();
    int firstAtom = window.tileAtom(rule.atom);
    int endAtom = firstAtom + window.copies * period;
    int atom = firstAtom;
    int lane = from;
    int end = lane + count;
    do {
      int sector = (sectors[atom] & kept) + values[first + places[lane]];
      sectors[atom] = (byte) sector;
      ints[at++] = Torsions.pair(rule, sector);
      atom = atom + period == endAtom ? firstAtom : atom + period;
    } while (++lane != end);
  }

  private void loadSums(Batch batch, Window window, int[] values) {
    for (int i = batch.from, at = 0; i < batch.to; i++, at += count) {
      SumRule rule = (SumRule) batch.rule(i);
      float radius = lengths.radius(rule);
      Moves.fill(f, SQUARED_RADIUS + at, count, radius * radius);
      Moves.fill(f, WEIGHTS + at, count, lengths.weight(rule.secondWeight));
      Moves.fill(f, WEIGHTS + ROW + at, count, lengths.weight(rule.thirdWeight));
      Moves.fill(f, WEIGHTS + 2 * ROW + at, count, lengths.normalWeight(rule));
      Moves.fill(f, WEIGHTS + 3 * ROW + at, count, lengths.weight(rule.pastWeight));
      int first = firstValue(batch, i, window);
      if (!rule.hasSelector()) {
        Moves.fill(ints, SELECTOR + at, count, 0);
      } else if (count == window.copies) {
        System.arraycopy(values, first + window.values[from], ints, SELECTOR + at, count);
      } else {
        for (int lane = 0; lane < count; lane++) {
          ints[SELECTOR + at + lane] = values[first + window.values[from + lane]];
        }
      }
    }
  }

  private void solveCircles(int n) {
    Predictions.setAxes(f, n);
    Predictions.turn(f, ints, n);
    Solutions.findLongest(f, n);
    Solutions.orderCircles(f, n);
    Solutions.addResiduals(f, ints, 0, n);
    Solutions.followCircles(f, n);
    finish(n);
  }

  private void solveSums(BondRule form, int n) {
    if (form.third != Rule.NONE) {
      Predictions.weigh(f, n);
    } else {
      for (int row = BOND; row <= BOND + Z; row += ROW) {
        Moves.fill(f, row, n, 0);
      }
      if (form.second != Rule.NONE) {
        Predictions.add(f, SECOND, WEIGHTS, n);
      }
    }
    if (form.usesPast()) {
      Predictions.add(f, PAST, WEIGHTS + 3 * ROW, n);
    }
    if (form.kind == Rule.Kind.OFFSET) {
      for (int row = 0; row <= Z; row += ROW) {
        Solutions.addResiduals(f, ints, row, n);
      }
    } else {
      Solutions.findLongest(f, n);
      Solutions.orderSpheres(f, ints, n);
      Solutions.addResiduals(f, ints, 0, n);
      finish(n);
    }
  }

  /** Completes bonds whose first coordinate is known and whose second is predicted. */
  private void finish(int n) {
    Solutions.addResiduals(f, ints, Y, n);
    Solutions.closeSpheres(f, n);
    Solutions.addResiduals(f, ints, Z, n);
    Solutions.restoreOrder(f, n);
  }

  private void store(Batch batch, Window window) {
    int room = window.stride - from;
    for (int i = batch.from, at = BOND; i < batch.to; i++, at += count) {
      Moves.store(f, at, window.bonds, window.start(batch.rule(i).atom) + from, count, room);
    }
  }
}
