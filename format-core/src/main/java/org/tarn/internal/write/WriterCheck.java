package org.tarn.internal.write;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;

/** Decodes each tile before it is stored, and tells the user of codecs that fail. Thread-safe. */
public final class WriterCheck {
  private static final long LEFTOVER = 0x7BAD_5A5A_7BAD_5A5AL;
  private static final int FIRST_PRIVATE_ID = 1 << 15;

  private final boolean on;
  private final Consumer<String> warnings;

  /** How often each codec has failed on each channel. */
  private final Map<String, Long> faults = new TreeMap<>();

  /** Decoded values that break the codec's promise. */
  static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1;

    Mismatch(String message) {
      super(message);
    }
  }

  public WriterCheck(boolean on, Consumer<String> warnings) {
    this.on = on;
    this.warnings = warnings;
  }

  boolean isOn() {
    return on;
  }

  /** Decodes a payload as a reader would, over the tile that the encoder was given. */
  static void decode(Codec codec, byte[] payload, @Nullable PlannedModel model, Tile tile)
      throws DamagedPayloadException {
    spoil(tile);
    ByteBuffer bytes = ByteBuffer.wrap(payload.clone()).order(ByteOrder.LITTLE_ENDIAN);
    codec.decode(bytes, model == null ? null : model.parsed(), tile);
  }

  /**
   * Returns the registered default of least priority, which is the simplest, or else {@code raw}.
   * Its priority is below the failed codec's, so a chain of faults ends at {@code raw}.
   */
  static Codec plainerThan(Codec failed, TileType type, Codecs codecs) {
    int limit = failed.priority(type) > 0 ? failed.priority(type) : Integer.MAX_VALUE;
    return codecs.all().stream()
        .filter(codec -> codec.id() < FIRST_PRIVATE_ID && !codec.isLossy() && codec.accepts(type))
        .filter(codec -> codec.priority(type) > 0 && codec.priority(type) < limit)
        .min(Comparator.comparingInt(codec -> codec.priority(type)))
        .orElse(codecs.named("raw"));
  }

  /** A decoder that skips a value must not find the right one already there. */
  private static void spoil(Tile tile) {
    switch (tile.type()) {
      case F32 -> Arrays.fill(tile.floats(), Float.intBitsToFloat((int) LEFTOVER));
      case F64 -> Arrays.fill(tile.doubles(), Double.longBitsToDouble(LEFTOVER));
      case I32, GRID -> Arrays.fill(tile.ints(), (int) LEFTOVER);
      case I64 -> Arrays.fill(tile.longs(), LEFTOVER);
      case BYTES -> {
        byte[] bytes = tile.bytes();
        for (int i = 0; i < bytes.length; i++) {
          bytes[i] = (byte) ~bytes[i];
        }
      }
    }
  }

  /** Warns of the first fault of a codec on a channel, and counts the others. */
  synchronized void report(Codec codec, Channel channel, Throwable fault) {
    String subject = "the " + codec.name() + " codec failed the check on " + channel.name();
    if (faults.merge(subject, 1L, Long::sum) == 1) {
      boolean explained = fault instanceof Mismatch || fault instanceof DamagedPayloadException;
      warnings.accept(
          subject
              + " ("
              + (explained ? fault.getMessage() : fault.toString())
              + "); a plain lossless codec stores those values, so nothing is lost");
    }
  }

  /** Gives the count of each fault that came more than once. */
  synchronized void summarise() {
    faults.forEach(
        (subject, count) -> {
          if (count > 1) {
            warnings.accept(subject + " " + count + " times in all");
          }
        });
  }
}
