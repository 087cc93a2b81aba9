package org.tarn.cli.internal.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.util.Sha256;

/** The first 128 bits of the SHA-256 of all that a frame says, however its values are held. */
record FrameDigest(long high, long low) {
  private static final int CHUNK = 1 << 10;

  private interface Chunks {
    void put(ByteBuffer buffer, int start, int count);
  }

  static FrameDigest of(Frame frame) {
    MessageDigest digest = Sha256.newDigest();
    ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Long.BYTES).order(ByteOrder.nativeOrder());
    add(digest, header(frame));
    List<Values> channels = new ArrayList<>(frame.values());
    channels.sort(Comparator.comparing(values -> values.channel().name()));
    for (Values values : channels) {
      add(digest, values.channel().toString());
      add(digest, values, buffer);
    }
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    return new FrameDigest(hash.getLong(), hash.getLong());
  }

  private static String header(Frame frame) {
    StringBuilder text = new StringBuilder().append(frame.atomCount()).append(frame.step());
    text.append(frame.time()).append(frame.time().isPresent() ? frame.timeUnit() : "");
    if (frame.cell().isPresent()) {
      UnitCell cell = frame.cell().get();
      text.append(cell).append(cell.isPeriodic(0));
      text.append(cell.isPeriodic(1)).append(cell.isPeriodic(2));
    }
    return text.toString();
  }

  private static void add(MessageDigest digest, String text) {
    digest.update(text.getBytes(UTF_8));
    digest.update((byte) 0);
  }

  private static void add(MessageDigest digest, Values values, ByteBuffer buffer) {
    int length = values.length();
    switch (values.channel().type()) {
      case F32 -> {
        float[] all = values.floats();
        add(digest, buffer, length, Float.BYTES, (b, at, n) -> b.asFloatBuffer().put(all, at, n));
      }
      case F64 -> {
        double[] all = values.doubles();
        add(digest, buffer, length, Double.BYTES, (b, at, n) -> b.asDoubleBuffer().put(all, at, n));
      }
      case I32 -> {
        int[] all = values.ints();
        add(digest, buffer, length, Integer.BYTES, (b, at, n) -> b.asIntBuffer().put(all, at, n));
      }
      case I64 -> {
        long[] all = values.longs();
        add(digest, buffer, length, Long.BYTES, (b, at, n) -> b.asLongBuffer().put(all, at, n));
      }
      case TEXT -> {
        for (String text : values.strings()) {
          add(digest, text);
        }
      }
    }
  }

  private static void add(
      MessageDigest digest, ByteBuffer buffer, int length, int width, Chunks chunks) {
    for (int start = 0; start < length; start += CHUNK) {
      int count = Math.min(CHUNK, length - start);
      chunks.put(buffer, start, count);
      digest.update(buffer.slice(0, count * width));
    }
  }
}
