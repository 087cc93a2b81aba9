package org.tarn.standard.molecular.encoding;

import org.jspecify.annotations.Nullable;
import org.tarn.standard.internal.Accelerator;
import org.tarn.standard.internal.Accelerators;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/** Encodes or prices a tile by the accelerator, or else by a {@link TileEncoder}. */
public final class ModelledTiles {
  private ModelledTiles() {}

  /** Returns null if the model cannot hold the tile. */
  public static byte @Nullable [] payload(Space space, MolecularModel model) {
    Accelerator accelerator = Accelerators.INSTALLED;
    byte[] payload = accelerator == null ? null : accelerator.encode(space, model);
    if (payload != null) {
      return payload;
    }
    TileEncoder encoder = new TileEncoder(space, model);
    return encoder.isExact() ? encoder.payload() : null;
  }

  /** Returns about how many bits each frame takes, or null if the model cannot hold the tile. */
  public static double @Nullable [] bitsByFrame(Space space, MolecularModel model) {
    Accelerator accelerator = Accelerators.INSTALLED;
    double[] bits = accelerator == null ? null : accelerator.bitsByFrame(space, model);
    if (bits != null) {
      return bits;
    }
    TileEncoder encoder = new TileEncoder(space, model);
    return encoder.isExact() ? encoder.bitsByFrame() : null;
  }
}
