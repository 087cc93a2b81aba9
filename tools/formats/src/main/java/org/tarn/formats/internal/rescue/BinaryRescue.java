package org.tarn.formats.internal.rescue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;

/**
 * Rescues a binary format. These have no checksums, and plain numbers can be anything, so a frame
 * is also judged by what follows it and by the zeros that a lost disk sector leaves.
 */
public final class BinaryRescue implements Rescue {
  private static final int SECTOR_WORDS = 512 / Integer.BYTES;

  /** TRR frames come in a few sizes, by which blocks they have. */
  private static final int SIZES_KEPT = 16;

  private final ReadContext context;
  private final ByteInput in;
  private final FrameStart start;
  private final boolean mayHoldZeros;
  private final Map<Integer, BitSet> lastZerosBySize = new HashMap<>();
  private long place;

  /** Takes how frames start, and whether a good one may hold a sector's length of zeros. */
  public BinaryRescue(ReadContext context, FrameStart start, boolean mayHoldZeros) {
    this.context = context;
    this.start = start;
    this.mayHoldZeros = mayHoldZeros;
    in = context.in();
  }

  /** Returns words for the bytes from one offset up to another. */
  public static String bytes(long from, long to) {
    return "bytes " + from + " to " + (to - 1);
  }

  @Override
  public void mark() {
    in.markFrame();
    place = in.position();
  }

  @Override
  public Optional<String> doubt() throws IOException {
    byte[] next = in.peek(start.length());
    ByteBuffer frame = in.sinceMark();
    if (hasNewZeros(frame)) {
      return Optional.of("a frame has a stretch of zeros, as a lost disk sector leaves");
    }
    start.learn(frame, in.position());
    if (next.length == 0 || (next.length == start.length() && start.isAt(next, 0, in.position()))) {
      return Optional.empty();
    }
    if (next.length >= Integer.BYTES
        && ByteBuffer.wrap(next).getInt() == 0
        && frame.getInt(frame.limit() - Integer.BYTES) == 0) {
      return Optional.of("zeros overwrite the end of a frame");
    }
    byte[] both = new byte[frame.limit() + next.length];
    ByteBuffer.wrap(both).put(frame).put(next);
    for (int index = 1; index < frame.limit() && index + start.length() <= both.length; index++) {
      if (start.isAt(both, index, place + index)) {
        return Optional.of("a frame breaks off, and another starts at byte " + (place + index));
      }
    }
    return Optional.empty();
  }

  /** Flat systems and frozen atoms have zeros too, but in the same places from frame to frame. */
  private boolean hasNewZeros(ByteBuffer frame) {
    BitSet zeros = new BitSet();
    int words = frame.limit() / Integer.BYTES;
    for (int word = 0, from = 0; word <= words; word++) {
      if (word == words || frame.getInt(Integer.BYTES * word) != 0) {
        if (word - from >= SECTOR_WORDS) {
          zeros.set(from, word);
        }
        from = word + 1;
      }
    }
    if (!mayHoldZeros) {
      return !zeros.isEmpty();
    }
    if (lastZerosBySize.size() > SIZES_KEPT) {
      lastZerosBySize.clear();
    }
    BitSet before = lastZerosBySize.put(words, (BitSet) zeros.clone());
    if (before == null) {
      if (!zeros.isEmpty()) {
        context.warn(
            "the frame at byte " + place + " has a stretch of zeros, which is kept as data");
      }
      return false;
    }
    zeros.andNot(before);
    return zeros.cardinality() >= SECTOR_WORDS / 2;
  }

  @Override
  public boolean seek() throws IOException {
    in.returnToMark();
    in.discard(in.peek(1).length);
    boolean found = start.seekIn(in);
    place = in.position();
    return found;
  }

  @Override
  public long place() {
    return place;
  }

  @Override
  public String stretch(long from, long to) {
    return bytes(from, to);
  }
}
