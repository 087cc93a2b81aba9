package org.tarn.standard.molecular.kernels;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides which kernels a tile gets. A Java that was started with the vector module uses it at
 * once. The command starts without it, and loads it only when there is enough work to pay for
 * compiling the kernels, which until then are many times slower than their twins.
 */
final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  /** The values to decode before the module is loaded; the launcher sets it. */
  private static final long PATIENCE = Long.getLong("tarn.vectors.after", Long.MAX_VALUE);

  private static final AtomicLong VALUES = new AtomicLong();

  private static volatile Kernels best =
      ModuleLayer.boot().findModule(MODULE).isPresent() ? vectors() : Kernels.SCALAR;

  private KernelChoice() {}

  static Kernels forTile(int values) {
    long before = VALUES.getAndAdd(values);
    if (before <= PATIENCE && before + values > PATIENCE && loadModule()) {
      best = vectors();
    }
    return best;
  }

  /**
   * Unlike {@code --add-modules}, this prints no warning and does not slow the start. It works only
   * where the launcher has exported the package.
   */
  private static boolean loadModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException | RuntimeException e) {
      return false;
    }
  }

  private static Kernels vectors() {
    if ("scalar".equals(System.getProperty("tarn.kernels"))) {
      return Kernels.SCALAR;
    }
    try {
      return Class.forName("org.tarn.standard.molecular.vector.VectorKernels")
          .asSubclass(Kernels.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unsuitable) {
      return Kernels.SCALAR;
    }
  }
}
