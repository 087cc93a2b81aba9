package org.tarn.codec;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A frozen bitstream for tiles. Codecs are found by {@link java.util.ServiceLoader}, so an
 * implementation has a public constructor without arguments. It is used by several threads at once.
 */
public interface Codec {
  /** Returns the id that blocks carry: a registered one, or a private one from 32768 to 65535. */
  int id();

  /** Returns the name that users type: lower-case letters, digits and hyphens. */
  String name();

  /** Returns one line that says what the codec is for. */
  String description();

  /** Returns the settings that users may give. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** Returns whether the codec holds tiles of a type. */
  boolean accepts(TileType type);

  /**
   * Returns whether the codec changes values. A lossy codec is given floating-point tiles and the
   * user's error bound. For a lossless one the writer applies the bound, by rounding to a grid.
   */
  default boolean isLossy() {
    return false;
  }

  /**
   * Returns the codec's claim to be the default for a type. Where the user names no codec, the
   * lossless one with the highest positive priority is used, or else {@code raw}.
   */
  default int priority(TileType type) {
    return 0;
  }

  /**
   * Creates the encoder of one channel.
   *
   * @throws IllegalArgumentException if the settings or the channel do not suit the codec
   */
  Encoder newEncoder(EncoderSettings settings);

  /** Parses the bytes of a {@link Model}, given as a payload is to {@link #decode}. */
  default Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    throw new DamagedPayloadException("the " + name() + " codec has no models");
  }

  /**
   * Fills a tile, of a type that the codec accepts, from a payload. The payload may be hostile:
   * time and memory must stay in proportion to the sizes of the tile and the payload.
   *
   * @param payload little-endian and backed by an array, from {@code arrayOffset() + position()}
   * @param model what {@link #readModel} made of the tile's model, if the tile names one
   */
  void decode(ByteBuffer payload, @Nullable Model model, Tile tile) throws DamagedPayloadException;

  /**
   * Starts on a tile as {@link #decode} does, for a reader that wants the first frames now and may
   * want more later. A codec that can go on where it stopped overrides this. The default decodes
   * the first frames, and the whole tile if it is asked again.
   */
  default Decoding open(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    return new Decoding() {
      private int filled;

      @Override
      public void decodeTo(int frames) throws DamagedPayloadException {
        if (frames > filled) {
          filled = filled == 0 ? frames : tile.frames();
          decode(payload.duplicate().order(payload.order()), model, tile.withFramesNeeded(filled));
        }
      }
    };
  }
}
