package org.tarn.standard.molecular.kernels;

import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Schedule;
import org.tarn.standard.molecular.model.SumRule;

/**
 * Decodes a window's bonds one at a time, in the words of the specification. It gives the same bits
 * as {@link Geometry} and {@link Columns}, and is faster where a window has too few lanes to pay
 * for their set-up: the key frame of a protein.
 *
 * <p>Axes are array indices and comparisons are sign bits, because branches on them would be
 * mispredicted.
 */
public final class ScalarBonds {
  /** By face: how many axes after the expected one it lies, and on which side. */
  private static final int[] FACE_TURNS = {0, 1, 2, 1, 2, 0};

  private static final float[] FACE_SIDES = {1, 1, 1, -1, -1, -1};

  /** Two bits for each number from 0 to 5: that number modulo 3. */
  private static final int MODULO_3 = 0b10_01_00_10_01_00;

  private final Lengths lengths;

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  /** The prediction, a circle's axis, and the bond: first that of the frame before. */
  private final float[] q = new float[3];

  private final float[] n = new float[3];
  private final float[] d = new float[3];

  public ScalarBonds(int precision, byte[] sectors) {
    lengths = new Lengths(precision);
    this.sectors = sectors;
  }

  /** Sets the bonds of a window from its coded values. */
  public void decode(Schedule schedule, Window window, int[] values) {
    for (int index = 0; index < schedule.rules.length; index++) {
      BondRule rule = schedule.rules[index];
      int start = schedule.valuesBefore[index] * window.allCopies;
      for (int lane = 0; lane < window.lanes; lane++) {
        int at = start + window.values[lane];
        if (rule instanceof CircleRule circle) {
          circle(circle, window, lane, values, at);
        } else {
          sum((SumRule) rule, window, lane, values, at);
        }
        window.bonds.set(window.start(rule.atom) + lane, d[0], d[1], d[2]);
      }
    }
  }

  private void sum(SumRule rule, Window window, int lane, int[] values, int at) {
    weightedSum(rule, window, lane);
    int step = window.allCopies;
    if (rule.kind == Rule.Kind.OFFSET) {
      d[0] = value(q[0], values[at]);
      d[1] = value(q[1], values[at + step]);
      d[2] = value(q[2], values[at + 2 * step]);
      return;
    }
    int face = rule.hasSelector() ? values[at] : 0;
    int first = at + rule.selectors() * step;
    int k = modulo3(longest(q[0], q[1], q[2]) + FACE_TURNS[face]);
    int i = modulo3(k + 1);
    int j = modulo3(k + 2);
    float radius = lengths.radius(rule);
    float di = value(q[i], values[first]);
    float dj = value(q[j], values[first + step]);
    float size = value(Columns.root(radius * radius - di * di - dj * dj), values[first + 2 * step]);
    d[i] = di;
    d[j] = dj;
    d[k] = size * (sign(q[k]) * FACE_SIDES[face]);
  }

  private void weightedSum(SumRule rule, Window window, int lane) {
    Vectors v = window.bonds;
    float x = 0;
    float y = 0;
    float z = 0;
    if (rule.second != Rule.NONE) {
      int b = window.start(rule.second) + lane;
      float wb = lengths.weight(rule.secondWeight);
      x = wb * v.x[b];
      y = wb * v.y[b];
      z = wb * v.z[b];
      if (rule.third != Rule.NONE) {
        int c = window.start(rule.third) + lane;
        float wc = lengths.weight(rule.thirdWeight);
        float wn = lengths.normalWeight(rule);
        x = x + wc * v.x[c] + wn * (v.y[b] * v.z[c] - v.z[b] * v.y[c]);
        y = y + wc * v.y[c] + wn * (v.z[b] * v.x[c] - v.x[b] * v.z[c]);
        z = z + wc * v.z[c] + wn * (v.x[b] * v.y[c] - v.y[b] * v.x[c]);
      }
    }
    if (rule.usesPast()) {
      window.readPast(rule.atom, lane, d);
      float wp = lengths.weight(rule.pastWeight);
      x += wp * d[0];
      y += wp * d[1];
      z += wp * d[2];
    }
    q[0] = x;
    q[1] = y;
    q[2] = z;
  }

  private void circle(CircleRule rule, Window window, int lane, int[] values, int at) {
    int sector = 0;
    if (rule.hasSelector()) {
      int atom = window.tileAtom(rule.atom, lane);
      sector = (sectors[atom] & (rule.sticky ? -1 : 0)) + values[at];
      sectors[atom] = (byte) sector;
    }
    int k = pointOnCircle(rule, window, lane, sector);
    int after = modulo3(k + 1);
    int other = modulo3(k + 2);
    int swap = less(n[k] * q[other] - n[other] * q[k], n[k] * q[after] - n[after] * q[k]);
    int i = modulo3(k + 1 + swap);
    int j = 3 - k - i;
    float nj = n[j];
    float m = n[k] * sign(n[k] * q[j] - nj * q[k]);

    int step = window.allCopies;
    int first = at + rule.selectors() * step;
    float radius = lengths.radius(rule);
    float di = value(q[i], values[first]);
    float rest = radius * radius - di * di;
    float g = lengths.height(rule) - n[i] * di;
    float norm = nj * nj + m * m + Columns.TINY;
    float dj = value((g * nj + Columns.root(rest * norm - g * g) * m) / norm, values[first + step]);
    d[i] = di;
    d[j] = dj;
    d[k] = value(Columns.root(rest - dj * dj), values[first + 2 * step]) * sign(q[k]);
  }

  /**
   * Sets the circle's axis and the prediction, and returns the axis along which that is longest.
   */
  private int pointOnCircle(CircleRule rule, Window window, int lane, int sector) {
    Vectors v = window.bonds;
    int b = window.start(rule.second) + lane;
    float scale = inverseLength(v.x[b], v.y[b], v.z[b]);
    float nx = v.x[b] * scale;
    float ny = v.y[b] * scale;
    float nz = v.z[b] * scale;
    if (rule.usesPast()) {
      window.readPast(rule.atom, lane, d);
    } else {
      v.get(window.start(rule.third) + lane, d);
    }
    float along = d[0] * nx + d[1] * ny + d[2] * nz;
    float ux = d[0] - along * nx;
    float uy = d[1] - along * ny;
    float uz = d[2] - along * nz;
    scale = inverseLength(ux, uy, uz);
    ux *= scale;
    uy *= scale;
    uz *= scale;
    float h = lengths.height(rule);
    float ring = lengths.ringRadius(rule);
    float c = ring * Lengths.cosine(rule, sector);
    float s = ring * Lengths.sine(rule, sector);
    float x = h * nx + c * ux + s * (ny * uz - nz * uy);
    float y = h * ny + c * uy + s * (nz * ux - nx * uz);
    float z = h * nz + c * uz + s * (nx * uy - ny * ux);
    n[0] = nx;
    n[1] = ny;
    n[2] = nz;
    q[0] = x;
    q[1] = y;
    q[2] = z;
    return longest(x, y, z);
  }

  private static float inverseLength(float x, float y, float z) {
    return 1f / (float) Math.sqrt(x * x + y * y + z * z + Columns.TINY);
  }

  private static float value(float prediction, int residual) {
    return Columns.value(prediction, (float) residual);
  }

  private static float sign(float value) {
    return Math.copySign(1f, value + 0.5f);
  }

  /**
   * Returns 1 if the size of {@code a} is more than half a step below that of {@code b}, else 0.
   */
  private static int less(float a, float b) {
    return Float.floatToRawIntBits(Math.abs(a) - Math.abs(b) + 0.5f) >>> 31;
  }

  private static int longest(float x, float y, float z) {
    return (less(x, y) | less(x, z)) << less(y, z);
  }

  private static int modulo3(int number) {
    return MODULO_3 >> (2 * number) & 3;
  }
}
