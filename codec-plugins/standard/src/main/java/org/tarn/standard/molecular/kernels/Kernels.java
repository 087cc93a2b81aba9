package org.tarn.standard.molecular.kernels;

/**
 * The loops that exist twice: in {@code jdk.incubator.vector}, and as a scalar twin for a Java that
 * was started without that module. Both give the same bits.
 */
public interface Kernels {
  /** The twin, in plain loops that the compiler vectorises in part. */
  Kernels SCALAR = new ScalarKernels();

  /** Returns the kernels for a tile of so many values: the vector ones if they pay. */
  static Kernels forTile(int values) {
    return KernelChoice.forTile(values);
  }

  /** Returns the power of two of which the length of a window's rows must be a multiple. */
  int rowAlignment();

  BondSolver solver(int atoms, int precision);
}
