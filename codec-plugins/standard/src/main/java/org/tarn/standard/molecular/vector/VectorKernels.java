package org.tarn.standard.molecular.vector;

import jdk.incubator.vector.FloatVector;
import org.tarn.standard.molecular.kernels.BondSolver;
import org.tarn.standard.molecular.kernels.Kernels;

/** The kernels in {@code jdk.incubator.vector}. {@link Kernels} loads this class by its name. */
public final class VectorKernels implements Kernels {
  /** Fails on a processor without vectors, where they would be emulated very slowly. */
  public VectorKernels() {
    if (FloatVector.SPECIES_PREFERRED.length() < Species.STEP) {
      throw new UnsupportedOperationException("the processor has no vectors of 128 bits");
    }
  }

  @Override
  public int rowAlignment() {
    return Species.STEP;
  }

  @Override
  public BondSolver solver(int atoms, int precision) {
    return new FusedSolver(atoms, precision);
  }
}
