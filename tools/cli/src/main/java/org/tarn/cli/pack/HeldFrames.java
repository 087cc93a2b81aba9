package org.tarn.cli.pack;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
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
  private boolean searching;

  /** The frames before this one were matched with earlier inputs. */
  private long next;

  HeldFrames(TarnReader archive) {
    this.archive = archive;
    metadata = archive.metadata();
  }

  /** Starts on another input. */
  void begin() throws IOException {
    close();
    searching = true;
  }

  /** Returns whether the archive has this frame, and had each frame of the input before it. */
  boolean holds(Frame frame) throws IOException {
    if (searching) {
      searching = false;
      return find(frame);
    }
    if (following != null && following.next(held) && matches(frame)) {
      next++;
      return true;
    }
    close();
    return false;
  }

  private boolean find(Frame frame) throws IOException {
    long end = archive.frameCount();
    long start = firstCandidate(frame);
    // Without a clock only the values tell frames apart, and reading them in order is quicker.
    boolean hasClock = frame.step().isPresent() || frame.time().isPresent();
    Selection wanted = hasClock ? Selection.ALL.withChannels() : Selection.ALL;
    try (FrameSource candidates = archive.frames(start, end, 1, wanted)) {
      while (candidates.next(held)) {
        if (hasClock && sameHeader(frame)) {
          archive.read(held.ordinal(), Selection.ALL, held);
        }
        if (matches(frame)) {
          next = held.ordinal() + 1;
          following = archive.frames(next, end, 1, Selection.ALL);
          return true;
        }
      }
    }
    return false;
  }

  private long firstCandidate(Frame frame) throws IOException {
    long end = archive.frameCount();
    if (frame.step().isPresent()) {
      return Math.max(next, archive.findStep(frame.step().getAsLong()).orElse(end));
    }
    if (frame.time().isPresent()) {
      return Math.max(next, archive.findTime(frame.time().getAsDouble()).orElse(end));
    }
    return next;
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
