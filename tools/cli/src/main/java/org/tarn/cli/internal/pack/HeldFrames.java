package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Selection;
import org.tarn.data.Values;

/**
 * Finds the first frames of an input, in their order, in the archive that it is appended to. So
 * repeating an interrupted command completes the archive, even if the frames have no steps or were
 * rounded.
 */
final class HeldFrames implements Closeable {
  /** Errors of a codec that promises only their mean stay well within this multiple of it. */
  private static final double RMSE_SPREAD = 50;

  /** So does the mean error of one frame. */
  private static final double FRAME_RMSE_SPREAD = 4;

  /** A frame of the archive, which is equal to the one sought or else a rounded copy. */
  record Found(long ordinal, boolean isExact) {}

  private final TarnReader archive;
  private final List<Loss> changes;
  private final Frame held = new Frame();
  private @Nullable FrameSource following;
  private boolean wantsExact;
  private boolean resumes;
  private boolean isExact;

  /** The frames before this one were matched, or passed over, for earlier frames. */
  private long next;

  HeldFrames(TarnReader archive) {
    this.archive = archive;
    changes = archive.metadata().losses().stream().filter(loss -> !loss.isDrop()).toList();
  }

  /**
   * Looks for a frame after the last one that was found.
   *
   * @param wantsExact whether an equal frame counts, or only a rounded one
   * @param resumes whether the archive was made from this input. Only then does a frame count whose
   *     codec promises nothing, since any values would match it
   */
  Optional<Found> find(Frame frame, boolean wantsExact, boolean resumes) throws IOException {
    this.wantsExact = wantsExact;
    this.resumes = resumes;
    if (!wantsExact && changes.isEmpty()) {
      return Optional.empty();
    }
    if (following != null && following.next(held) && matches(frame)) {
      return Optional.of(new Found(next++, isExact));
    }
    close();
    for (FrameRange range : Moment.of(frame).setsOf(archive)) {
      if (range.end() > next && search(frame, Math.max(next, range.start()), range.end())) {
        next = held.ordinal() + 1;
        following = archive.frames(next, archive.frameCount(), 1, Selection.ALL);
        return Optional.of(new Found(next - 1, isExact));
      }
    }
    return Optional.empty();
  }

  private boolean search(Frame frame, long start, long end) throws IOException {
    // Without a clock only the values tell frames apart, and reading them in order is quicker.
    boolean hasClock = Moment.of(frame).hasClock();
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
    if (!sameHeader(frame) || frame.values().size() != held.values().size()) {
      return false;
    }
    for (Values values : frame.values()) {
      Values stored = held.get(values.channel().name()).orElse(null);
      if (stored == null || !stored.channel().equals(values.channel()) || !near(values, stored)) {
        return false;
      }
    }
    isExact = FrameDigest.of(frame).equals(FrameDigest.of(held));
    return isExact ? wantsExact : !changes.isEmpty();
  }

  private boolean near(Values values, Values stored) {
    if (!values.channel().type().isFloat()) {
      return Objects.deepEquals(values.array(), stored.array());
    }
    String channel = values.channel().name();
    double allowed = allowedError(channel, RMSE_SPREAD);
    double[] given = values.doubles();
    double[] kept = stored.doubles();
    if (changes.stream()
        .anyMatch(loss -> loss.channel().equals(channel) && !loss.promise().keepsAtomOrder())) {
      // If any pairing of the atoms keeps a promise, so does that of the sorted numbers.
      given = sorted(given, values.channel().components());
      kept = sorted(kept, values.channel().components());
    }
    double squares = 0;
    for (int i = 0; i < given.length; i++) {
      // A stored error is rounded once more when it is added to the value.
      double rounding = allowed == 0 ? 0 : Math.ulp((float) given[i]);
      if (Double.compare(given[i], kept[i]) != 0) {
        double error = Math.max(0, Math.abs(given[i] - kept[i]) - rounding);
        if (!(error <= allowed)) {
          return false;
        }
        squares += error * error;
      }
    }
    return Math.sqrt(squares)
        <= allowedError(channel, FRAME_RMSE_SPREAD) * Math.sqrt(Math.max(1, given.length));
  }

  /** Returns the numbers component by component, each in rising order. */
  private static double[] sorted(double[] numbers, int components) {
    int atoms = numbers.length / components;
    double[] columns = new double[numbers.length];
    Arrays.setAll(columns, i -> numbers[i % atoms * components + i / atoms]);
    for (int start = 0; start < columns.length; start += atoms) {
      Arrays.sort(columns, start, start + atoms);
    }
    return columns;
  }

  private double allowedError(String channel, double rmseSpread) {
    double sum = 0;
    for (Loss loss : changes) {
      ErrorPromise promise = loss.promise();
      if (loss.channel().equals(channel)) {
        if (promise.kind() == ErrorPromise.Kind.NONE) {
          return resumes ? Double.POSITIVE_INFINITY : 0;
        }
        sum += promise.amount() * (promise.kind() == ErrorPromise.Kind.RMSE ? rmseSpread : 1);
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
