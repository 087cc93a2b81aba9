package org.tarn.standard.molecular.model;

/** The first byte of a payload. */
public final class Mode {
  /** Plain bit packing. */
  public static final int PACKED = 0;

  /** Residuals of a model's predictions. */
  public static final int MODELLED = 1;

  private Mode() {}
}
