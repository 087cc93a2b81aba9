package org.tarn.papers.internal.cloud;

import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.box.BoxEncoder;
import org.tarn.papers.internal.permutation.Permutation;

/** An encoder that writes the points of each frame in an order of its own. */
public abstract class ReorderingEncoder extends BoxEncoder {
  /** The coder that the user chose for the order. */
  protected final Permutation permutation;

  /** Reads the parameters, and refuses a channel that does not hold points in space. */
  protected ReorderingEncoder(Codec codec, EncoderSettings settings) {
    super(settings);
    Channel channel = settings.channel();
    if (channel.components() != 3) {
      throw new IllegalArgumentException(
          "the "
              + codec.name()
              + " codec needs 3 components, and "
              + channel.name()
              + " has "
              + channel.components());
    }
    permutation = settings.choice(Permutation.PARAMETER.name(), Permutation.class);
  }

  /** Keeps a frame whole, since its points predict each other. The writer shortens the run. */
  @Override
  protected final int atomsPerTile(Tile run) {
    return Tile.MAX_VALUES / 3;
  }

  @Override
  public final ErrorPromise promise() {
    ErrorPromise bound = super.promise();
    return permutation == Permutation.NULL ? bound.withoutAtomOrder() : bound;
  }
}
