package org.tarn.standard.internal;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the accelerator, unless the property {@code tarn.kernels} is "java" or "scalar". */
public final class Accelerators {
  public static final @Nullable Accelerator INSTALLED = find();

  private Accelerators() {}

  private static @Nullable Accelerator find() {
    String wanted = System.getProperty("tarn.kernels", "");
    if (wanted.equals("java") || wanted.equals("scalar")) {
      return null;
    }
    try {
      for (Accelerator found :
          ServiceLoader.load(Accelerator.class, Accelerator.class.getClassLoader())) {
        if (found.isUsable()) {
          return found;
        }
      }
      return null;
    } catch (ServiceConfigurationError | LinkageError unsuitable) {
      return null;
    }
  }
}
