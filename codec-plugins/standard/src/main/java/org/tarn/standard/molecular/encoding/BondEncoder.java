package org.tarn.standard.molecular.encoding;

import org.tarn.standard.molecular.kernels.Batch;
import org.tarn.standard.molecular.kernels.Columns;
import org.tarn.standard.molecular.kernels.Geometry;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Vectors;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;

/** Finds the coded values of the bonds of a window, batch by batch. */
public final class BondEncoder {
  public final Geometry geometry;
  public final SectorFinder sectors;

  /** The bonds to be coded, in the tile's order of axes and in the order of coding. */
  public final Vectors actual;

  private final Vectors coded;

  private final Misfits misfits;

  public BondEncoder(Space space, int precision, int capacity, Misfits misfits) {
    this.misfits = misfits;
    geometry = new Geometry(precision, capacity);
    sectors = new SectorFinder(space.atoms, capacity);
    actual = new Vectors(capacity);
    coded = new Vectors(capacity);
  }

  /** Copies a batch's bonds into the lanes, and measures their torsions if they are circles. */
  public void load(Batch batch, Window window) {
    geometry.load(batch, window, 0, window.lanes);
    for (int i = batch.from; i < batch.to; i++) {
      int lane = (i - batch.from) * window.lanes;
      actual.copy(lane, window.bonds, window.start(batch.rule(i).atom), window.lanes);
    }
    if (batch.form().kind == Rule.Kind.CIRCLE) {
      geometry.setAxes();
      sectors.measure(geometry, actual);
    }
  }

  /** Writes the values of a window whose bonds are measured. */
  public void encode(Schedule schedule, Window window, int[] values) {
    for (Batch batch = new Batch(schedule, window); batch.next(); ) {
      load(batch, window);
      encodeLoaded(batch, window, values);
    }
  }

  private void encodeLoaded(Batch batch, Window window, int[] values) {
    BondRule form = batch.form();
    int n = geometry.lanes;
    if (form.kind == Rule.Kind.OFFSET) {
      geometry.predictSums(form);
      Columns.subtractFrom(geometry.bond.x, actual.x, n);
      Columns.subtractFrom(geometry.bond.y, actual.y, n);
      Columns.subtractFrom(geometry.bond.z, actual.z, n);
      write(batch, window, values, geometry.bond, geometry.bond.z);
      return;
    }
    if (form.kind == Rule.Kind.CIRCLE) {
      orderCircles(batch, window, values);
    } else {
      orderSpheres(batch, window, values);
    }
    Vectors predicted = geometry.predicted;
    Columns.subtractFrom(predicted.x, coded.x, n);
    Columns.subtractFrom(predicted.y, coded.y, n);
    Columns.multiplyBySign(coded.z, coded.z, predicted.z, n);
    float[] thirds = geometry.closeSpheres(coded.y);
    Columns.subtractFrom(thirds, coded.z, n);
    write(batch, window, values, predicted, thirds);
  }

  private void orderCircles(Batch batch, Window window, int[] values) {
    for (int i = batch.from; i < batch.to; i++) {
      if (batch.rule(i) instanceof CircleRule rule && rule.hasSelector()) {
        int firstLane = (i - batch.from) * window.lanes;
        sectors.choose(rule, window, geometry, firstLane, values, start(batch, i, window));
      }
    }
    geometry.predictOnCircles();
    coded.setCycled(actual, geometry.lastAxis, geometry.lanes);
    Columns.swap(coded.x, coded.y, geometry.choice, geometry.lanes);
    geometry.fixFirst(coded.x);
    geometry.followCircles(coded.x);
  }

  private void orderSpheres(Batch batch, Window window, int[] values) {
    int n = geometry.lanes;
    Vectors predicted = geometry.predicted;
    geometry.predictSums(batch.form());
    geometry.expectFaces();
    // To choose faces, put the expected face's axis last and flip each axis to the predicted side.
    Columns.multiplyBySign(predicted.x, actual.x, geometry.bond.x, n);
    Columns.multiplyBySign(predicted.y, actual.y, geometry.bond.y, n);
    Columns.multiplyBySign(predicted.z, actual.z, geometry.bond.z, n);
    coded.setCycled(predicted, geometry.normal, n);
    for (int i = batch.from; i < batch.to; i++) {
      if (batch.rule(i).hasSelector()) {
        int firstLane = (i - batch.from) * window.lanes;
        chooseFaces(batch.rule(i), window, firstLane, values, start(batch, i, window));
      }
    }
    geometry.orderByFaces();
    coded.setCycled(actual, geometry.lastAxis, n);
    Columns.multiply(coded.z, coded.z, geometry.choice, n);
    geometry.fixFirst(coded.x);
  }

  private void chooseFaces(BondRule rule, Window window, int shift, int[] values, int start) {
    float enough =
        rule.patience == 0 ? Float.MAX_VALUE : rule.patience * geometry.lengths.radius(rule);
    for (int lane = 0; lane < window.lanes; lane++) {
      float x = coded.x[lane + shift];
      float y = coded.y[lane + shift];
      float z = coded.z[lane + shift];
      // Branch-free, because the face is unpredictable. Each mask is -1 for true and 0 for false.
      int strayed = negative(z - enough);
      int yOverX = negative(Math.abs(x) - Math.abs(y));
      int onY = strayed & yOverX & negative(Math.abs(z) - Math.abs(y));
      int onX = strayed & ~yOverX & negative(Math.abs(z) - Math.abs(x));
      int face =
          (onX & (1 + (2 & negative(x))))
              | (onY & (2 + (2 & negative(y))))
              | (~(onX | onY) & 5 & negative(z + 0f));
      values[start + window.values[lane]] = face;
      geometry.setFace(lane + shift, face);
    }
  }

  private static int start(Batch batch, int rule, Window window) {
    return batch.schedule.valuesBefore[rule] * window.allCopies;
  }

  private static int negative(float value) {
    return Float.floatToRawIntBits(value) >> 31;
  }

  private void write(Batch batch, Window window, int[] values, Vectors xy, float[] z) {
    for (int i = batch.from; i < batch.to; i++) {
      int start = start(batch, i, window) + batch.rule(i).selectors() * window.allCopies;
      int shift = (i - batch.from) * window.lanes;
      int lost =
          write(xy.x, shift, window, values, start)
              | write(xy.y, shift, window, values, start + window.allCopies)
              | write(z, shift, window, values, start + 2 * window.allCopies);
      for (int lane = 0; lost != 0 && lane < window.lanes; lane++) {
        if ((lost(xy.x[lane + shift]) | lost(xy.y[lane + shift]) | lost(z[lane + shift])) != 0) {
          misfits.wildPredictions.set(window.tileAtom(batch.rule(i).atom, lane));
        }
      }
    }
  }

  /** Returns zero if the decoder will get every residual back. */
  private static int write(float[] residuals, int shift, Window window, int[] values, int start) {
    int[] offsets = window.values;
    int lost = 0;
    for (int lane = 0; lane < window.lanes; lane++) {
      float residual = residuals[lane + shift];
      values[start + offsets[lane]] = (int) residual;
      lost |= lost(residual);
    }
    return lost;
  }

  /** Returns zero for a whole number that survives being stored as an int. */
  private static int lost(float residual) {
    return Float.floatToRawIntBits(residual - (float) (int) residual) << 1;
  }
}
