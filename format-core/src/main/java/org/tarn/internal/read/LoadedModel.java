package org.tarn.internal.read;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TileEntry;
import org.tarn.io.CorruptException;

/** A model block, which the first tile that needs it checks and parses. Thread-safe. */
public final class LoadedModel {
  private final BlockInput.Fetched fetched;
  private final @Nullable CopyFinder copies;
  private @Nullable Block block;

  /**
   * A parsed model may be hundreds of times its stored size, so it gives way when memory is short.
   */
  private SoftReference<@Nullable Model> cached = new SoftReference<>(null);

  public LoadedModel(BlockInput.Fetched fetched) {
    this(fetched, null);
  }

  LoadedModel(BlockInput.Fetched fetched, @Nullable CopyFinder copies) {
    this.fetched = fetched;
    this.copies = copies;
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

  /** Puts the second copy in the place of a damaged block. */
  private synchronized void secure(@Nullable ModelReference reference) throws IOException {
    try {
      block();
    } catch (CorruptException fault) {
      if (copies == null || reference == null) {
        throw fault;
      }
      block = copies.model(reference, fault);
    }
  }

  public StoredModel stored() throws IOException {
    return StoredModel.read(block());
  }

  /** Returns the model after checking that it is the one that a tile names. */
  public StoredModel storedFor(TileEntry tile) throws IOException {
    secure(tile.model());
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
    Model parsed = cached.get();
    if (parsed == null) {
      try {
        parsed = codec.readModel(stored.data().order(ByteOrder.LITTLE_ENDIAN));
        cached = new SoftReference<>(parsed);
      } catch (DamagedPayloadException | RuntimeException e) {
        throw TileDecoder.damaged(fetched.file(), extent().offset(), codec, e);
      }
    }
    return parsed;
  }
}
