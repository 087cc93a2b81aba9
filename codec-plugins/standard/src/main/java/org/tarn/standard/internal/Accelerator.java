package org.tarn.standard.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecularfloat.map.BinaryScale;

/**
 * Faster twins of the two molecular codecs, found as a service. They give the same values and the
 * same bytes as the Java. They may decline any tile, which the Java then does, so only the Java
 * ever calls a payload damaged. Thread-safe.
 */
public interface Accelerator {
  /** A tile that is decoded a few frames at a time. */
  interface Attempt {
    /** Fills at least the first frames, or declines by returning false. */
    boolean decodeTo(int frames);
  }

  /** Returns whether it can run on this machine. */
  boolean isUsable();

  /** Returns true only if a model's bytes are sound. */
  boolean reads(int codec, Model model);

  Attempt open(int codec, ByteBuffer payload, Model model, Tile tile);

  /** Returns a modelled payload, or null to decline. */
  byte @Nullable [] encode(Space space, MolecularModel model);

  /** Returns about how many bits each frame takes, or null to decline. */
  double @Nullable [] bitsByFrame(Space space, MolecularModel model);

  /**
   * Cuts some floats into points at the same indices and, if asked, a bit stream of tails.
   *
   * @return the bits of the tails, or -1 to decline, as it must if a value would change
   */
  int splitFloats(
      float[] values,
      int from,
      int count,
      BinaryScale scale,
      int[] points,
      long @Nullable [] tails);
}
