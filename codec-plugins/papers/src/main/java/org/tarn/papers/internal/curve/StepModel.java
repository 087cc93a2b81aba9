package org.tarn.papers.internal.curve;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;

/** The quantiser steps that a payload may state. Their multiples never overflow a float. */
public final class StepModel {
  /** The finest step. */
  public static final double MIN = 1e-30;

  /** The coarsest step. */
  public static final double MAX = 1e18;

  private StepModel() {}

  /** Reads a step. */
  public static double read(PayloadReader in) throws DamagedPayloadException {
    double step = in.f64();
    if (!(step >= MIN && step <= MAX)) {
      throw new DamagedPayloadException("a step of " + step + " is not from 1e-30 to 1e18");
    }
    return step;
  }
}
