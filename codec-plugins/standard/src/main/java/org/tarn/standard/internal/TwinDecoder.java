package org.tarn.standard.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;

/** Offers models and tiles to an {@link Accelerator}, and does in Java what that declines. */
public abstract class TwinDecoder {
  private final int codec;

  protected TwinDecoder(int codec) {
    this.codec = codec;
  }

  protected abstract Model readInJava(ByteBuffer bytes) throws DamagedPayloadException;

  protected abstract Decoding openInJava(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException;

  /** A model that the accelerator has read, and that Java reads only if it needs to. */
  private final class LazyModel implements Model {
    private final byte[] bytes;
    private @Nullable Model parsed;

    LazyModel(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public byte[] bytes() {
      return bytes;
    }

    int codec() {
      return codec;
    }

    synchronized Model parsed() throws DamagedPayloadException {
      if (parsed == null) {
        parsed = readInJava(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
      }
      return parsed;
    }
  }

  public final Model readModel(ByteBuffer stored) throws DamagedPayloadException {
    Accelerator accelerator = Accelerators.INSTALLED;
    if (accelerator != null) {
      LazyModel model = new LazyModel(new byte[stored.remaining()]);
      stored.duplicate().get(model.bytes);
      if (accelerator.reads(codec, model)) {
        return model;
      }
    }
    return readInJava(stored);
  }

  /** Returns a model as Java has it, for an encoder that is given one that was read. */
  public static @Nullable Model inJava(@Nullable Model model) {
    try {
      return model instanceof LazyModel lazy ? lazy.parsed() : model;
    } catch (DamagedPayloadException e) {
      throw new IllegalArgumentException("the model is damaged", e);
    }
  }

  public final Decoding open(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    Accelerator accelerator = Accelerators.INSTALLED;
    if (accelerator == null || !(model instanceof LazyModel lazy && lazy.codec() == codec)) {
      return openInJava(payload, inJava(model), tile);
    }
    Accelerator.Attempt attempt = accelerator.open(codec, payload, lazy, tile);
    return new Decoding() {
      private @Nullable Decoding inJava;

      @Override
      public void decodeTo(int frames) throws DamagedPayloadException {
        if (inJava == null && !attempt.decodeTo(frames)) {
          inJava = openInJava(payload, lazy.parsed(), tile);
        }
        if (inJava != null) {
          inJava.decodeTo(frames);
        }
      }
    };
  }
}
