package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.HeapShare;
import org.tarn.util.Workers;

/**
 * Matches a text frame: at once, or a copy of it on another thread while the importer parses the
 * next.
 */
final class TextJob {
  /** A shorter frame is not worth handing over, and a longer one not worth copying. */
  private static final int FEWEST_BYTES = 1 << 14;

  private static final long MOST_BYTES = HeapShare.BYTES / 4;

  /** Shared by the files that are packed at once, each of which has one job at a time. */
  private static final Workers WORKERS =
      new Workers(1 + Runtime.getRuntime().availableProcessors());

  /** The frame without its channels. */
  final Frame header;

  final long ordinal;
  private final CompletableFuture<Skeleton> skeleton;

  /** Nothing else may use the matcher until {@link #await} has returned. */
  TextJob(TextMatcher matcher, Span bytes, FrameValues values, long ordinal, boolean usesThread) {
    this.ordinal = ordinal;
    header = headerOf(values.frame());
    if (usesThread && bytes.length() >= FEWEST_BYTES && bytes.length() <= MOST_BYTES) {
      FrameValues copied = new FrameValues(copy(values.frame()), values.index());
      byte[] text = Arrays.copyOfRange(bytes.bytes(), bytes.from(), bytes.to());
      skeleton = WORKERS.submit(() -> matcher.match(new Span(text, 0, text.length), copied));
    } else {
      skeleton = CompletableFuture.completedFuture(matcher.match(bytes, values));
    }
  }

  private static Frame headerOf(Frame original) {
    Frame header = new Frame(original.atomCount()).setCell(original.cell().orElse(null));
    original.step().ifPresent(header::setStep);
    original.time().ifPresent(time -> header.setTime(time, original.timeUnit()));
    return header;
  }

  private static Frame copy(Frame original) {
    Frame copy = headerOf(original);
    for (Values values : original.values()) {
      Object array =
          Array.newInstance(values.array().getClass().getComponentType(), values.length());
      System.arraycopy(values.array(), 0, array, 0, values.length());
      copy.put(
          values
              .grid()
              .map(grid -> Values.onGrid(values.channel(), (int[]) array, grid))
              .orElseGet(() -> Values.of(values.channel(), array)));
    }
    return copy;
  }

  Skeleton await() throws IOException {
    return WORKERS.await(skeleton);
  }
}
