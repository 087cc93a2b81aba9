package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Selection;
import org.tarn.data.Values;

/**
 * Finds the first frames of an input in the archive that it is appended to, so that repeating an
 * interrupted command completes the archive, whether or not the frames have steps.
 */
final class HeldFrames implements AutoCloseable {
  /** Errors of a codec that promises only their mean stay well within this multiple of it. */
  private static final double RMSE_SPREAD = 50;

  private final TarnReader archive;
  private final Metadata metadata;
  private final Frame held = new Frame();
  private @Nullable FrameSource following;

  /** The frames before this one were matched, or passed over, for earlier frames. */
  private long next;

  HeldFrames(TarnReader archive) {
    this.archive = archive;
    metadata = archive.metadata();
  }

  /** Returns whether the archive has this frame, after the last one that it had. */
  boolean holds(Frame frame) throws IOException {
    if (following != null && following.next(held) && matches(frame)) {
      next++;
      return true;
    }
    close();
    for (FrameRange range : candidates(frame)) {
      if (range.end() > next && find(frame, Math.max(next, range.start()), range.end())) {
        next = held.ordinal() + 1;
        following = archive.frames(next, archive.frameCount(), 1, Selection.ALL);
        return true;
      }
    }
    return false;
  }

  /** Returns whether the last frame that was found is the archive's last. */
  boolean isExhausted() {
    return next == archive.frameCount();
  }

  private List<FrameRange> candidates(Frame frame) throws IOException {
    if (frame.step().isPresent()) {
      return archive.frameSetsBetweenSteps(frame.step().getAsLong(), frame.step().getAsLong());
    }
    if (frame.time().isPresent()) {
      return archive.frameSetsBetween(frame.time().getAsDouble(), frame.time().getAsDouble());
    }
    return List.of(new FrameRange(0, archive.frameCount()));
  }

  private boolean find(Frame frame, long start, long end) throws IOException {
    // Without a clock only the values tell frames apart, and reading them in order is quicker.
    boolean hasClock = frame.step().isPresent() || frame.time().isPresent();
    Selection wanted = hasClock ? Selection.ALL.withChannels() : Selection.ALL;
    try (FrameSource frames = archive.frames(start, end, 1, wanted)) {
      while (frames.next(held)) {
        if (hasClock && sameHeader(frame)) {
          archive.read(held.ordinal(), Selection.ALL, held);
        }
        if (matches(frame)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean sameHeader(Frame frame) {
    return frame.atomCount() == held.atomCount()
        && frame.step().equals(held.step())
        && frame.time().equals(held.time())
        && frame.cell().equals(held.cell());
  }

  private boolean matches(Frame frame) {
    if (!sameHeader(frame)) {
      return false;
    }
    for (Values values : frame.values()) {
      Values stored = held.get(values.channel().name()).orElse(null);
      if (stored == null || !stored.channel().equals(values.channel()) || !near(values, stored)) {
        return false;
      }
    }
    return true;
  }

  private boolean near(Values values, Values stored) {
    if (!values.channel().type().isFloat()) {
      return losesAtomOrder() || Objects.deepEquals(values.array(), stored.array());
    }
    double allowed = allowedError(values.channel().name());
    double[] given = values.doubles();
    double[] kept = stored.doubles();
    for (int i = 0; i < given.length; i++) {
      // A stored error is rounded once more when it is added to the value.
      double rounding = allowed == 0 ? 0 : Math.ulp((float) given[i]);
      if (Double.compare(given[i], kept[i]) != 0
          && !(Math.abs(given[i] - kept[i]) <= allowed + rounding)) {
        return false;
      }
    }
    return true;
  }

  private boolean losesAtomOrder() {
    return metadata.losses().stream().anyMatch(loss -> !loss.promise().keepsAtomOrder());
  }

  private double allowedError(String channel) {
    double sum = 0;
    for (Metadata.Loss loss : metadata.losses()) {
      ErrorPromise promise = loss.promise();
      if (loss.channel().equals(channel)) {
        if (!promise.keepsAtomOrder() || promise.kind() == ErrorPromise.Kind.NONE) {
          return Double.POSITIVE_INFINITY;
        }
        sum += promise.amount() * (promise.kind() == ErrorPromise.Kind.RMSE ? RMSE_SPREAD : 1);
      }
    }
    return sum;
  }

  @Override
  public void close() throws IOException {
    if (following != null) {
      following.close();
      following = null;
    }
  }
}
