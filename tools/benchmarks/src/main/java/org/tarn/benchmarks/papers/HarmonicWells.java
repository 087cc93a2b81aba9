package org.tarn.benchmarks.papers;

import java.util.Arrays;
import java.util.Random;

/**
 * The benchmark system of the HRTC paper: 512 particles of mass 2 that attract each other with the
 * potential sin²(min(r, π/2)). As in the TNG example that the paper used, they start at rest at
 * random places in a cuboid, which has no walls. Units are arbitrary.
 */
final class HarmonicWells {
  static final int PARTICLES = 512;

  private static final double[] CUBOID = {15, 16, 17};
  private static final double MASS = 2;
  private static final double RANGE = Math.PI / 2;
  private static final double[] SERIES = sineSeries(11);

  /** Pairs within the range plus this are listed, until some particle has moved half as far. */
  private static final double SKIN = 1;

  private final double[] positions = new double[3 * PARTICLES];
  private final double[] velocities = new double[3 * PARTICLES];
  private final double[] forces = new double[3 * PARTICLES];
  private final double[] listedAt = new double[3 * PARTICLES];
  private final int[] pairs = new int[PARTICLES * (PARTICLES - 1)];
  private int pairsEnd;

  HarmonicWells(long seed) {
    Random random = new Random(seed);
    Arrays.setAll(positions, i -> random.nextDouble(CUBOID[i % 3]));
    listPairs();
    computeForces();
  }

  /** Returns the positions, which the next step overwrites. */
  double[] positions() {
    return positions;
  }

  /** Takes one step of the velocity Verlet method. */
  void step(double time) {
    double kick = time / (2 * MASS);
    for (int i = 0; i < positions.length; i++) {
      velocities[i] += kick * forces[i];
      positions[i] += time * velocities[i];
    }
    for (int a = 0; a < positions.length; a += 3) {
      if (squareDistance(a, listedAt, a) > SKIN * SKIN / 4) {
        listPairs();
      }
    }
    computeForces();
    for (int i = 0; i < positions.length; i++) {
      velocities[i] += kick * forces[i];
    }
  }

  double kineticEnergy() {
    return Arrays.stream(velocities).map(v -> MASS * v * v / 2).sum();
  }

  /** Returns the potential energy, counted from that of particles far apart. */
  double potentialEnergy() {
    double energy = 0;
    for (int a = 0; a < positions.length; a += 3) {
      for (int b = 0; b < a; b += 3) {
        energy -=
            Math.pow(Math.cos(Math.min(RANGE, Math.sqrt(squareDistance(a, positions, b)))), 2);
      }
    }
    return energy;
  }

  private void listPairs() {
    System.arraycopy(positions, 0, listedAt, 0, positions.length);
    pairsEnd = 0;
    for (int a = 0; a < positions.length; a += 3) {
      for (int b = 0; b < a; b += 3) {
        if (squareDistance(a, positions, b) < (RANGE + SKIN) * (RANGE + SKIN)) {
          pairs[pairsEnd++] = a;
          pairs[pairsEnd++] = b;
        }
      }
    }
  }

  private void computeForces() {
    Arrays.fill(forces, 0);
    for (int pair = 0; pair < pairsEnd; pair += 2) {
      int a = pairs[pair];
      int b = pairs[pair + 1];
      double square = squareDistance(a, positions, b);
      if (square < RANGE * RANGE) {
        double pull = pullPerLength(square);
        for (int c = 0; c < 3; c++) {
          double force = pull * (positions[b + c] - positions[a + c]);
          forces[a + c] += force;
          forces[b + c] -= force;
        }
      }
    }
  }

  /**
   * Returns sin(2r) / r by its series in r², to ten digits. The motion is chaotic, so a library
   * sine, whose last bit differs between machines, would not give the same trajectory twice.
   */
  private static double pullPerLength(double squareDistance) {
    double sum = 0;
    for (int i = SERIES.length - 1; i >= 0; i--) {
      sum = sum * squareDistance + SERIES[i];
    }
    return sum;
  }

  private static double[] sineSeries(int terms) {
    double[] series = new double[terms];
    Arrays.setAll(series, n -> n == 0 ? 2 : series[n - 1] * -4 / (2 * n * (2 * n + 1)));
    return series;
  }

  private double squareDistance(int a, double[] others, int b) {
    double x = positions[a] - others[b];
    double y = positions[a + 1] - others[b + 1];
    double z = positions[a + 2] - others[b + 2];
    return x * x + y * y + z * z;
  }
}
