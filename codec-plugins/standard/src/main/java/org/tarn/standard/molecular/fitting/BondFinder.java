package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tarn.standard.molecular.encoding.Spread;
import org.tarn.standard.molecular.kernels.Vectors;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Rule;

/** Chooses, atom by atom, two earlier bonds in whose frame the atom moves least. */
final class BondFinder {
  private record Axis(int bond, double spread) {}

  private static final int MOST_BONDS = 6;
  private static final int MOST_LANES = 64;

  /** So many lanes rule most frames of reference out. */
  private static final int GLANCE = 8;

  private final Window window;
  private final Effort effort;

  /** For each atom, the bonds that start or end at it. A bond has the number of its outer atom. */
  private final int[][] bonds;

  private final int[] parents;

  BondFinder(Window window, Effort effort) {
    this.window = window;
    this.effort = effort;
    bonds = new int[window.period()][0];
    parents = new int[window.period()];
  }

  /** Offers a rule's bond to later atoms. */
  void accept(BondRule rule) {
    parents[rule.atom] = rule.parent;
    for (int end : new int[] {rule.atom, rule.parent}) {
      int count = bonds[end].length;
      if (count < MOST_BONDS) {
        bonds[end] = Arrays.copyOf(bonds[end], count + 1);
        bonds[end][count] = rule.atom;
      }
    }
  }

  /** Stops offering the bonds so far. */
  void forgetBonds() {
    Arrays.setAll(bonds, atom -> new int[0]);
  }

  /** Sets the second and third bond of a rule whose own bonds the window holds. */
  void chooseFrame(BondRule rule) {
    List<Axis> axes = new ArrayList<>();
    for (int second : bonds[rule.parent]) {
      axes.add(new Axis(second, angleSpread(rule.atom, second)));
    }
    axes.sort(Comparator.comparingDouble(Axis::spread));
    rule.second = axes.isEmpty() ? Rule.NONE : axes.get(0).bond;
    double smallest = Double.POSITIVE_INFINITY;
    for (Axis axis : axes.subList(0, Math.min(axes.size(), effort.axes()))) {
      int farEnd = axis.bond == rule.parent ? parents[axis.bond] : axis.bond;
      for (int end : new int[] {rule.parent, farEnd}) {
        for (int third : bonds[end]) {
          double area =
              third == axis.bond
                  ? Double.POSITIVE_INFINITY
                  : axis.spread
                      * torsionSpread(rule.atom, axis.bond, third, smallest / axis.spread);
          if (area < smallest) {
            smallest = area;
            rule.second = axis.bond;
            rule.third = third;
          }
        }
      }
    }
  }

  /** Returns the deviation of the angle between two bonds, in radians. */
  private double angleSpread(int atom, int second) {
    Spread cosine = new Spread();
    for (int lane = 0, step = step(); lane < window.lanes; lane += step) {
      double sizes = dot(atom, atom, lane) * dot(second, second, lane);
      cosine.add(dot(atom, second, lane) / Math.sqrt(sizes + 1e-6));
    }
    return (cosine.deviation() + 0.003) / Math.sqrt(1.01 - cosine.mean() * cosine.mean());
  }

  /**
   * Returns the deviation of an atom along its circle, in grid steps, or infinity once it is sure
   * to be too large.
   */
  private double torsionSpread(int atom, int second, int third, double tooLarge) {
    Vectors v = window.bonds;
    Spread along = new Spread();
    Spread across = new Spread();
    for (int lane = 0, step = step(); lane < window.lanes; lane += step) {
      int a = window.start(atom) + lane;
      int b = window.start(second) + lane;
      int c = window.start(third) + lane;
      double x = v.y[b] * v.z[c] - v.z[b] * v.y[c];
      double y = v.z[b] * v.x[c] - v.x[b] * v.z[c];
      double z = v.x[b] * v.y[c] - v.y[b] * v.x[c];
      double perArea = 1 / Math.sqrt(x * x + y * y + z * z + 1e-6);
      double square = dot(second, second, lane) + 1e-6;
      double inPlane =
          dot(atom, third, lane) * square - dot(atom, second, lane) * dot(second, third, lane);
      along.add(inPlane * perArea / Math.sqrt(square));
      across.add((v.x[a] * x + v.y[a] * y + v.z[a] * z) * perArea);
      if (lane == GLANCE * step) {
        int total = (window.lanes - 1) / step + 1;
        if (along.leastDeviation(total) + across.leastDeviation(total) + 0.3 > tooLarge) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return along.deviation() + across.deviation() + 0.3;
  }

  private int step() {
    return window.lanes / MOST_LANES | 1;
  }

  private double dot(int first, int second, int lane) {
    Vectors v = window.bonds;
    int a = window.start(first) + lane;
    int b = window.start(second) + lane;
    return v.x[a] * v.x[b] + v.y[a] * v.y[b] + v.z[a] * v.z[b];
  }
}
