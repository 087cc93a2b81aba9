package org.tarn.natives.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.stream.IntStream;
import org.tarn.formats.internal.xtc.GroupAccelerator;

/** The sets of C kernels that this processor runs. */
public final class KernelSets {
  /** {@code -Dtarn.seeds} asks for more random inputs. */
  public static final int SEEDS = Integer.getInteger("tarn.seeds", 400);

  private KernelSets() {}

  public static void require() {
    assumeTrue(Library.LOADED || Boolean.getBoolean("tarn.needs.kernels"), "no C compiler");
  }

  public static IntStream all() {
    return IntStream.range(0, Calls.kernelSets());
  }

  public static GroupAccelerator forXtc(int kernelSet) {
    return new NativeXtc(new Sessions(kernelSet));
  }
}
