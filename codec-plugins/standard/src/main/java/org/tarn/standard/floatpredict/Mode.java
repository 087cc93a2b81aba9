package org.tarn.standard.floatpredict;

/** The values of a payload's first field. */
final class Mode {
  /** Values as they are. */
  static final int STORED = 0;

  /** Only exponents are coded, for values without memory, such as forces far apart in time. */
  static final int EXPONENTS = 1;

  /** Values are coded by their distance from a prediction. */
  static final int PREDICTED = 2;

  /** Doubles are whole numbers divided by powers of ten, as decimal text gives them. */
  static final int DECIMAL = 3;

  private Mode() {}
}
