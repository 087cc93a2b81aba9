package org.tarn.standard.internal;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the accelerator, if one is installed and usable. */
public final class Accelerators {
  public static final @Nullable Accelerator INSTALLED = find();

  private Accelerators() {}

  private static @Nullable Accelerator find() {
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
