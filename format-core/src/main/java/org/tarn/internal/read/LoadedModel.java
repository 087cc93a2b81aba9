package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TileEntry;

/** A model block, which the first tile that needs it checks and parses. Thread-safe. */
public final class LoadedModel {
  private final BlockInput.Fetched fetched;
  private @Nullable Block block;
  private @Nullable Model parsed;

  public LoadedModel(BlockInput.Fetched fetched) {
    this.fetched = fetched;
  }

  public Extent extent() {
    return fetched.extent();
  }

  private synchronized Block block() throws IOException {
    if (block == null) {
      block = fetched.check(BlockKind.MODEL);
    }
    return block;
  }

  public StoredModel stored() throws IOException {
    return StoredModel.read(block());
  }

  /** Returns the model after checking that it is the one that a tile names. */
  public StoredModel storedFor(TileEntry tile) throws IOException {
    StoredModel stored = stored();
    if (tile.model() == null
        || stored.id() != tile.model().id()
        || stored.codec() != tile.codec()) {
      throw block()
          .corrupt("is not the model that the tile at byte " + tile.extent().offset() + " names");
    }
    return stored;
  }

  synchronized Model parsedFor(TileEntry tile, Codec codec) throws IOException {
    StoredModel stored = storedFor(tile);
    if (parsed == null) {
      try {
        parsed = codec.readModel(stored.data().order(ByteOrder.LITTLE_ENDIAN));
      } catch (DamagedPayloadException | RuntimeException e) {
        throw TileDecoder.damaged(fetched.file(), extent().offset(), codec, e);
      }
    }
    return parsed;
  }
}
