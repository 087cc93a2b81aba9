package org.tarn.standard.molecular.vector;

import org.tarn.standard.molecular.kernels.Window;

/**
 * The inputs and results of a batch, lane beside lane. All lie in two arrays at fixed places, so
 * that a kernel needs few registers and bounds checks. The lanes after the last, up to a whole
 * vector, hold numbers without meaning.
 */
final class Lanes {
  /** From one row to the next. A vector has three rows. */
  static final int ROW = Window.LANES + 16;

  static final int Y = ROW;
  static final int Z = 2 * ROW;

  /** The second bond, which for a circle becomes the unit vector along it. */
  static final int SECOND = 0;

  static final int THIRD = 3 * ROW;
  static final int PAST = 6 * ROW;

  /** The prediction, and then the bond. */
  static final int BOND = 9 * ROW;

  static final int SQUARED_RADIUS = 12 * ROW;

  /** A sum's weights: of the second bond, the third, their cross product and the past. */
  static final int WEIGHTS = 13 * ROW;

  /** A circle has these in place of weights. */
  static final int HEIGHT = WEIGHTS;

  static final int RING = WEIGHTS + ROW;

  /** In {@link #ints}: three rows of residuals, and the face or the {@link Torsions pair}. */
  static final int RESIDUALS = 0;

  static final int SELECTOR = 3 * ROW;

  static final ThreadLocal<Lanes> OF_THREAD = ThreadLocal.withInitial(Lanes::new);

  final float[] floats = new float[17 * ROW];
  final int[] ints = new int[4 * ROW];

  private Lanes() {}
}
