package org.tarn.internal.read;

import java.io.IOException;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;

/** A tile's values, of which the first frames are decoded. For one thread at a time. */
final class OpenTile {
  /** A primitive array, or strings. */
  final Object values;

  private final int frames;
  private @Nullable Source source;

  /** A codec's state can be many times its tile, so it gives way when memory is short. */
  private SoftReference<@Nullable Decoding> paused = new SoftReference<>(null);

  /** The stored tile. */
  interface Source {
    Decoding open() throws DamagedPayloadException;

    /** Returns the error that tells the user where decoding failed. */
    IOException explain(Throwable failure);
  }

  /** Wraps values that are all there. */
  OpenTile(Object values) {
    this(values, 0, null);
  }

  OpenTile(Object values, int frames, @Nullable Source source) {
    this.values = values;
    this.frames = frames;
    this.source = source;
  }

  /** Decodes up to a frame, from where the last call stopped. */
  OpenTile decodeTo(int needed) throws IOException {
    Source stored = source;
    if (stored == null) {
      return this;
    }
    try {
      Decoding decoding = paused.get();
      if (decoding == null) {
        decoding = stored.open();
      }
      decoding.decodeTo(needed);
      if (needed < frames) {
        paused = new SoftReference<>(decoding);
      } else {
        paused.clear();
        source = null;
      }
      return this;
    } catch (DamagedPayloadException | RuntimeException | OutOfMemoryError e) {
      throw stored.explain(e);
    }
  }
}
