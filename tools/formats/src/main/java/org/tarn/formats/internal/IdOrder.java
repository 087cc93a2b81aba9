package org.tarn.formats.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.Values;

/**
 * Orders a frame's rows by atom id, since parallel programs write them as their processors hold
 * them.
 */
public final class IdOrder {
  /** Hears of an id that two rows have. */
  public interface Repeats {
    /** Throws to refuse the frame, or returns to leave its rows in the file's order. */
    void found(long id, int firstRow, int secondRow) throws IOException;
  }

  private int[] order = new int[0];
  private long[] sorted = new long[0];

  /** Returns the values of a channel of one whole number per atom, whatever its width. */
  public static long @Nullable [] ids(@Nullable Values values) {
    if (values == null || !values.channel().variesByAtom() || values.channel().components() != 1) {
      return null;
    }
    return switch (values.channel().type()) {
      case I64 -> values.longs();
      case I32 -> Arrays.stream(values.ints()).asLongStream().toArray();
      default -> null;
    };
  }

  /** Returns what is wrong with a frame that has distinct ids and is not sorted by them. */
  public static Optional<String> misreading(Frame frame) {
    long[] ids = ids(frame.get("id").orElse(null));
    if (ids == null) {
      return Optional.empty();
    }
    long[] sorted = Arrays.stream(ids).sorted().toArray();
    boolean areDistinct =
        IntStream.range(1, sorted.length).allMatch(i -> sorted[i - 1] < sorted[i]);
    return areDistinct && !Arrays.equals(ids, sorted)
        ? Optional.of("its atoms are not matched by their ids")
        : Optional.empty();
  }

  /** Returns what to do in a format where a column of this name need not be an identity. */
  public static Repeats warning(ReadContext context) {
    return (id, first, second) ->
        context.warn(
            "some atom ids are repeated, so the atoms of such frames keep the file's order");
  }

  /** Returns the row of each atom, valid until the next call; null to keep the rows' order. */
  public int @Nullable [] of(long[] ids, Repeats repeats) throws IOException {
    boolean rising = true;
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (long id : ids) {
      rising &= id > highest;
      lowest = Math.min(lowest, id);
      highest = Math.max(highest, id);
    }
    if (rising) {
      return null;
    }
    if (order.length != ids.length) {
      order = new int[ids.length];
    }
    Arrays.fill(order, -1);
    boolean gapless = highest - lowest == ids.length - 1;
    if (!gapless) {
      sorted = sorted.length == ids.length ? sorted : new long[ids.length];
      System.arraycopy(ids, 0, sorted, 0, ids.length);
      Arrays.sort(sorted);
    }
    for (int row = 0; row < ids.length; row++) {
      int atom = gapless ? (int) (ids[row] - lowest) : Arrays.binarySearch(sorted, ids[row]);
      if (order[atom] >= 0) {
        repeats.found(ids[row], order[atom], row);
        return null;
      }
      order[atom] = row;
    }
    return order;
  }
}
