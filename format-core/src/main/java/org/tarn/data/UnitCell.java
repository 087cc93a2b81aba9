package org.tarn.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable simulation cell: three edge vectors, an origin and which edges are periodic. */
public final class UnitCell {
  private final double[] vectors;
  private final double[] origin;
  private final boolean[] periodic;
  private final String unit;

  private UnitCell(double[] vectors, double[] origin, boolean[] periodic, String unit) {
    this.vectors = vectors;
    this.origin = origin;
    this.periodic = periodic;
    this.unit = unit;
  }

  /** Returns a periodic cell at the origin from ax, ay, az, bx, by, bz, cx, cy, cz. */
  public static UnitCell of(double[] vectors, String unit) {
    if (vectors.length != 9) {
      throw new IllegalArgumentException("a cell has 9 numbers, not " + vectors.length);
    }
    Channel.requireLabel(unit, "unit");
    return new UnitCell(vectors.clone(), new double[3], new boolean[] {true, true, true}, unit);
  }

  /** Returns a periodic cell at the origin with right angles. */
  public static UnitCell orthorhombic(double a, double b, double c, String unit) {
    return of(new double[] {a, 0, 0, 0, b, 0, 0, 0, c}, unit);
  }

  /** Returns this cell with its corner at another point. */
  public UnitCell withOrigin(double x, double y, double z) {
    return new UnitCell(vectors, new double[] {x, y, z}, periodic, unit);
  }

  /** Returns this cell with the given edges periodic. */
  public UnitCell withPeriodic(boolean a, boolean b, boolean c) {
    return new UnitCell(vectors, origin, new boolean[] {a, b, c}, unit);
  }

  /** Returns a copy of ax, ay, az, bx, by, bz, cx, cy, cz. */
  public double[] vectors() {
    return vectors.clone();
  }

  /** Returns a copy of the corner from which the edges start. */
  public double[] origin() {
    return origin.clone();
  }

  /** Returns whether the system repeats along edge 0, 1 or 2. */
  public boolean isPeriodic(int edge) {
    return periodic[edge];
  }

  /** Returns the unit of the vectors and the origin. */
  public String unit() {
    return unit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnitCell cell
        && Arrays.equals(vectors, cell.vectors)
        && Arrays.equals(origin, cell.origin)
        && Arrays.equals(periodic, cell.periodic)
        && unit.equals(cell.unit);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(vectors) * 31 + Arrays.hashCode(origin);
  }

  @Override
  public String toString() {
    return Arrays.toString(vectors) + " " + unit + " at " + Arrays.toString(origin);
  }
}
