package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;

/** A tile as a file holds it. */
final class Encoded {
  final Codec codec;
  final Tile original;
  final byte[] payload;
  final byte @Nullable [] model;

  Encoded(Codec codec, Tile original, byte[] payload, byte @Nullable [] model) {
    this.codec = codec;
    this.original = original;
    this.payload = payload;
    this.model = model;
  }

  /** Decodes into leftovers. The seed varies them and the bytes round the payload. */
  Tile decode(int framesNeeded, int seed) {
    Tile target = Tiles.dirtyLike(original, seed).withFramesNeeded(framesNeeded);
    try {
      decodeInto(target, seed);
    } catch (DamagedPayloadException e) {
      throw new AssertionError("the decoder rejects what the encoder wrote: " + e.getMessage(), e);
    }
    return target;
  }

  void decodeInto(Tile target, int seed) throws DamagedPayloadException {
    long[] spare = Tiles.spare(target);
    Model parsed = model == null ? null : codec.readModel(embed(model, seed));
    ByteBuffer buffer = embed(payload, seed);
    ByteBuffer view = buffer.duplicate();
    codec.decode(buffer, parsed, target);
    assertEquals(ByteBuffer.wrap(payload), view, "the decoder changed the payload");
    assertArrayEquals(spare, Tiles.spare(target), "the decoder wrote past the tile");
  }

  /** Decodes so many frames at a time, and says after each step how many are done. */
  void decodeInSteps(Tile target, int step, IntConsumer done) throws DamagedPayloadException {
    Model parsed = model == null ? null : codec.readModel(embed(model, step));
    Decoding decoding = codec.open(embed(payload, step), parsed, target);
    for (int frames = 0; frames < target.frames(); ) {
      frames = Math.min(target.frames(), frames + step);
      decoding.decodeTo(frames);
      done.accept(frames);
    }
  }

  /** An even seed gives a buffer that fills its array, an odd one a buffer in the middle. */
  private static ByteBuffer embed(byte[] bytes, int seed) {
    int margin = seed % 2 * 5;
    byte[] array = new byte[bytes.length + 6 * margin];
    Arrays.fill(array, (byte) 0xA7);
    System.arraycopy(bytes, 0, array, 2 * margin, bytes.length);
    ByteBuffer buffer = ByteBuffer.wrap(array).slice(margin, bytes.length + 2 * margin);
    return buffer.position(margin).limit(margin + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
