package org.tarn.standard.molecular.model;

import static org.tarn.coding.ans.AnsTables.ALPHABET;
import static org.tarn.coding.ans.AnsTables.STATES;

/** The frequencies of the codec's fixed distributions, from formulas that use only + - * and /. */
public final class Distributions {
  static final int FLAT = 0;
  static final int NORMAL = 1;
  public static final int WIDE_TAILED = 2;
  static final int HEAVY_TAILED = 3;

  private static final int ZERO = ALPHABET / 2;
  private static final double[] QUARTER_OCTAVES = {1, 1.1875, 1.4140625, 1.6796875};
  private static final double[] TURN_WIDTHS = {0.015625, 2, 5, 12, 28, 64, 160, 512};
  private static final double[] TURN_FLOORS = {0, 0x1p-10, 0x1p-8, 0x1p-6, 0x1p-4, 0.25, 1, 8};
  private static final int[] FACE_POWERS = {0, 2, 2, 4, 4, 6};

  private Distributions() {}

  /** Returns about the standard deviation that a scale stands for. */
  public static double width(int scale) {
    return QUARTER_OCTAVES[scale % 4] * (1L << (scale / 4)) / 8;
  }

  public static int[] residual(int shape, int scale, double centre) {
    double[] weights = new double[ALPHABET];
    double width = width(scale);
    for (int symbol = 1 - ZERO; symbol < ZERO; symbol++) {
      for (int point = 0; point < 8; point++) {
        double z = (symbol + (point - 3.5) / 8 - centre) / width;
        weights[ZERO + symbol] += density(shape, z * z);
      }
    }
    return normalise(weights, true);
  }

  public static int[] turn(int table) {
    double[] weights = new double[ALPHABET];
    for (int turn = -CircleRule.SECTORS / 2; turn < CircleRule.SECTORS / 2; turn++) {
      double bell = 1 / squared(1 + turn * turn / TURN_WIDTHS[table / 8], 2);
      weights[ZERO + turn] = bell + TURN_FLOORS[table % 8];
    }
    return normalise(weights, true);
  }

  public static int[] face(int table) {
    double[] weights = new double[ALPHABET];
    for (int face = 0; face < FACE_POWERS.length; face++) {
      weights[ZERO + face] = 1;
      for (int i = 0; i < FACE_POWERS[face]; i++) {
        weights[ZERO + face] *= table / 31.0;
      }
      weights[ZERO + face] += 0x1p-11;
    }
    return normalise(weights, false);
  }

  private static double density(int shape, double zz) {
    return switch (shape) {
      case FLAT -> 1 / (1 + squared(zz / 3, 3));
      case NORMAL -> 1 / squared(1 + zz / 128, 6);
      case WIDE_TAILED -> 1 / squared(1 + zz / 6, 2);
      default -> 1 / squared(1 + zz / 2, 1);
    };
  }

  private static double squared(double value, int times) {
    double power = value;
    for (int i = 0; i < times; i++) {
      power *= power;
    }
    return power;
  }

  /** Rounds weights to frequencies. Symbols too rare to earn a state go to the escape. */
  private static int[] normalise(double[] weights, boolean escape) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double[] shares = new double[ALPHABET];
    int[] frequencies = new int[ALPHABET];
    int sum = 0;
    for (int index = ALPHABET - 1; index >= (escape ? 0 : 1); index--) {
      shares[index] += weights[index] * STATES / total;
      if (index > 0 && shares[index] < 0.125) {
        shares[0] += shares[index];
      } else {
        frequencies[index] = Math.max(1, (int) (shares[index] + 0.5));
        sum += frequencies[index];
      }
    }
    while (sum != STATES) {
      int change = sum < STATES ? 1 : -1;
      frequencies[worstServed(shares, frequencies, change)] += change;
      sum += change;
    }
    return frequencies;
  }

  private static int worstServed(double[] shares, int[] frequencies, int change) {
    int best = 0;
    double bestClaim = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < ALPHABET; index++) {
      if (frequencies[index] > 0 && frequencies[index] + change > 0) {
        double claim = change * shares[index] / (frequencies[index] + change * 0.5);
        if (claim > bestClaim) {
          bestClaim = claim;
          best = index;
        }
      }
    }
    return best;
  }
}
