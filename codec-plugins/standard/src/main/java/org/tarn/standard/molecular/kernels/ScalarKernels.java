package org.tarn.standard.molecular.kernels;

/** The kernels in plain Java. */
final class ScalarKernels implements Kernels {
  @Override
  public int rowAlignment() {
    return 1;
  }

  @Override
  public BondSolver solver(int atoms, int precision) {
    return new PlainSolver(atoms, precision);
  }
}
