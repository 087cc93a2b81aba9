package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Gives a decoder what a damaged file would. */
final class Damage {
  /** Far more than the tables of any codec, for tiles of a few thousand values. */
  private static final long MAX_ALLOCATION = 48 << 20;

  private static final int HEADER_BYTES = 12;
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

  private Damage() {}

  static void check(Encoded good) {
    Tile tile = good.original;
    Tile target = Tiles.dirtyLike(tile, 0);
    variants(good.payload)
        .forEach(
            (harm, payload) ->
                survive(
                    "a payload " + harm,
                    new Encoded(good.codec, tile, payload, good.model),
                    target));
    if (good.model != null) {
      variants(good.model)
          .forEach(
              (harm, model) ->
                  survive(
                      "a model " + harm,
                      new Encoded(good.codec, tile, good.payload, model),
                      target));
      survive("a missing model", new Encoded(good.codec, tile, good.payload, null), target);
    }
    for (TileType type : TileType.values()) {
      if (good.codec.accepts(type) && type != TileType.BYTES) {
        survive(
            "a tile of type " + type,
            good,
            Tiles.dirty(type, tile.frames(), tile.atoms(), tile.components(), 0));
        survive("a tile of one atom", good, Tiles.dirty(type, 1, 1, 3, 0));
        survive(
            "a larger tile", good, Tiles.dirty(type, tile.frames() + 2, tile.atoms() + 5, 3, 0));
        survive("one component", good, Tiles.dirty(type, tile.frames(), tile.atoms(), 1, 0));
        survive("four components", good, Tiles.dirty(type, tile.frames(), tile.atoms(), 4, 0));
      }
    }
  }

  private static Map<String, byte[]> variants(byte[] good) {
    Random random = new Random(good.length);
    Map<String, byte[]> variants = new LinkedHashMap<>();
    for (int at = 0; at < good.length; at += at < HEADER_BYTES ? 1 : 1 + good.length / 10) {
      variants.put("cut to " + at + " bytes", Arrays.copyOf(good, at));
      byte[] flipped = good.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      variants.put("with a bit flipped in byte " + at, flipped);
      byte[] huge = good.clone();
      Arrays.fill(huge, at, Math.min(at + 4, good.length), (byte) 0xFF);
      huge[Math.min(at + 4, good.length - 1)] = 3;
      variants.put("with a huge number at byte " + at, huge);
      byte[] noisy = new byte[good.length];
      random.nextBytes(noisy);
      System.arraycopy(good, 0, noisy, 0, at);
      variants.put("that is random from byte " + at, noisy);
      variants.put(
          "that is zero from byte " + at, Arrays.copyOf(Arrays.copyOf(good, at), good.length));
    }
    variants.put("without its last byte", Arrays.copyOf(good, Math.max(0, good.length - 1)));
    variants.put("with bytes added", Arrays.copyOf(good, good.length + 9));
    return variants;
  }

  private static void survive(String harm, Encoded damaged, Tile target) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    try {
      damaged.decodeInto(target, harm.length());
    } catch (DamagedPayloadException e) {
      assertTrue(e.getMessage() != null && !e.getMessage().isBlank(), "damage needs a message");
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new AssertionError(harm + " gives " + e, e);
    }
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertTrue(allocated < MAX_ALLOCATION, () -> harm + " allocates " + allocated + " bytes");
  }
}
