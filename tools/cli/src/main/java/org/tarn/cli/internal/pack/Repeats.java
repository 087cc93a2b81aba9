package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;

/**
 * Recognises the frames that an earlier input gave, or that the continued archive has: those with
 * the same step, time and values.
 *
 * <p>Frames are known by their digests. The archive's are taken set by set, when an input comes to
 * a set's steps or times. Frames without a clock, and those that the archive has rounded, cannot be
 * known so; {@link HeldFrames} finds them at the start of an input.
 */
final class Repeats implements Closeable {
  /**
   * A frame of the archive that stands for one of an input.
   *
   * @param isExact false if it is a rounded one
   * @param isLast whether the archive ended with it before this run
   */
  record Match(long ordinal, boolean isExact, boolean isLast) {}

  private final boolean keepsAll;
  private final @Nullable TarnReader archive;
  private final @Nullable HeldFrames held;
  private final DigestTable table = new DigestTable();
  private final Set<FrameRange> digestedSets = new HashSet<>();
  private @Nullable Moment lastLookedUp;
  private long latestStep = Long.MIN_VALUE;
  private double latestTime = Double.NEGATIVE_INFINITY;

  /** Whether the archive names an input so far, as it does when a command is given again. */
  private boolean resumes;

  private boolean moreInputsFollow;
  private boolean inputHasAdded;

  Repeats(boolean keepsAll, Optional<TarnReader> existing) {
    this.keepsAll = keepsAll;
    archive = existing.orElse(null);
    held = existing.map(HeldFrames::new).orElse(null);
  }

  void begin(Part part, boolean isLastInput) throws IOException {
    close();
    table.startInput();
    moreInputsFollow = !isLastInput;
    inputHasAdded = false;
    if (archive != null) {
      resumes |= Provenance.sharesSourceName(archive.metadata(), part.trajectory().metadata());
    }
  }

  /** Returns the frame for which this one is to be left out, if there is one. */
  Optional<Match> find(Frame frame) throws IOException {
    Moment moment = Moment.of(frame);
    boolean isDigested = !keepsAll && moment.hasClock();
    if (isDigested) {
      digestSetsAt(moment);
      OptionalLong ordinal =
          isPastAll(moment) ? OptionalLong.empty() : table.claim(FrameDigest.of(frame));
      if (ordinal.isPresent()) {
        return Optional.of(match(ordinal.getAsLong(), true));
      }
    }
    if (held == null || inputHasAdded || (keepsAll && !resumes)) {
      return Optional.empty();
    }
    Optional<Match> found =
        held.find(frame, !isDigested, resumes).map(at -> match(at.ordinal(), at.isExact()));
    found.ifPresent(match -> remember(frame, match.ordinal()));
    return found;
  }

  private Match match(long ordinal, boolean isExact) {
    return new Match(ordinal, isExact, archive != null && ordinal == archive.frameCount() - 1);
  }

  /** Takes note of a frame that was written. */
  void added(Frame frame, long ordinal) {
    inputHasAdded = true;
    remember(frame, ordinal);
  }

  private void remember(Frame frame, long ordinal) {
    if (moreInputsFollow && !keepsAll) {
      count(frame, ordinal, true);
    }
  }

  private void count(Frame frame, long ordinal, boolean isOwn) {
    Moment moment = Moment.of(frame);
    if (moment.hasClock()) {
      table.add(FrameDigest.of(frame), ordinal, isOwn);
      latestStep = Math.max(latestStep, moment.step().orElse(latestStep));
      latestTime = Math.max(latestTime, moment.time().orElse(latestTime));
    }
  }

  /** Spares the usual next part of a run the cost of its digests. */
  private boolean isPastAll(Moment moment) {
    return moment.step().orElse(latestStep) > latestStep
        || moment.time().orElse(latestTime) > latestTime;
  }

  private void digestSetsAt(Moment moment) throws IOException {
    if (archive == null || moment.equals(lastLookedUp)) {
      return;
    }
    lastLookedUp = moment;
    for (FrameRange set : moment.setsOf(archive)) {
      if (digestedSets.add(set)) {
        try (FrameSource frames = archive.frames(set.start(), set.end(), 1, Selection.ALL)) {
          for (Frame frame = new Frame(); frames.next(frame); ) {
            count(frame, frame.ordinal(), false);
          }
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (held != null) {
      held.close();
    }
  }
}
