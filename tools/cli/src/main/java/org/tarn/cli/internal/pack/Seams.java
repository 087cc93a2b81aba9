package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Frame;
import org.tarn.data.Metadata.Loss;

/** Watches the clock where inputs meet, and drops an overlap if the user has asked for that. */
final class Seams {
  private final Overlap rule;
  private @Nullable Moment first;
  private @Nullable Moment last;
  private String firstSetback = "";
  private int setbacks;

  private String input = "";
  private Inputs.@Nullable Start nextInput;
  private boolean started;
  private boolean restarts;
  private boolean hasWritten;
  private @Nullable Moment seam;
  private long dropped;
  private @Nullable Moment firstDropped;
  private @Nullable Moment lastDropped;

  Seams(Overlap rule) {
    this.rule = rule;
  }

  /** Takes note of the frames of the archive that is continued. */
  void continueAfter(TarnReader archive) throws IOException {
    if (archive.frameCount() > 0) {
      first = Moment.of(archive, 0);
      last = Moment.of(archive, archive.frameCount() - 1);
    }
  }

  void begin(String name, Optional<Inputs.Start> next) {
    input = name;
    nextInput = next.orElse(null);
    started = false;
    hasWritten = false;
    seam = last;
  }

  /** Takes note of a frame that the archive has. What follows its last frame is no overlap. */
  void pass(Frame frame, boolean isLast) {
    start(Moment.of(frame));
    seam = isLast ? null : seam;
  }

  /** Returns whether the input's next frame is to be written. */
  boolean admits(Frame frame) {
    Moment moment = Moment.of(frame);
    start(moment);
    if (rule == Overlap.DROP_EARLIER ? reachesNextInput(frame, moment) : isBeforeSeam(moment)) {
      firstDropped = dropped++ == 0 ? moment : firstDropped;
      lastDropped = moment;
      return false;
    }
    seam = null;
    return true;
  }

  private boolean isBeforeSeam(Moment moment) {
    return rule == Overlap.DROP_LATER && restarts && seam != null && moment.isNotAfter(seam);
  }

  /** A frame that the two share is written now and left out of the next, so nothing is lost. */
  private boolean reachesNextInput(Frame frame, Moment moment) {
    return nextInput != null
        && nextInput.moment().isNotAfter(moment)
        && !(nextInput.moment().equals(moment) && nextInput.digest().equals(FrameDigest.of(frame)));
  }

  /** An input that starts no later than the very first frame counts anew, and is no restart. */
  private void start(Moment moment) {
    if (!started) {
      started = true;
      restarts = first != null && moment.isAfter(first);
    }
  }

  /** Takes note of a frame that was written. */
  void added(Frame frame) {
    Moment moment = Moment.of(frame);
    if (!hasWritten && last != null && moment.failsToFollow(last) && setbacks++ == 0) {
      firstSetback = input + " goes on with " + moment + " after " + last;
    }
    hasWritten = true;
    last = moment;
    first = first == null ? moment : first;
  }

  /** Returns the frames that were dropped since the last call, if any were. */
  Optional<Loss> takeLoss(String fileName) {
    if (dropped == 0) {
      return Optional.empty();
    }
    String frames = Figures.count(dropped, "overlapping frame") + " of " + fileName;
    String span = dropped == 1 ? "at " + firstDropped : firstDropped + " to " + lastDropped;
    dropped = 0;
    return Optional.of(Loss.dropped("", frames + ", " + span));
  }

  /** Returns one sentence for all the places at which time runs backwards. */
  Optional<String> warning() {
    if (setbacks == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "time runs backwards or repeats: "
            + firstSetback
            + (setbacks > 1 ? ", and likewise in " + Figures.count(setbacks - 1, "more input") : "")
            + "; both versions of the overlap are kept. --sort orders the inputs, and"
            + " --drop-overlap earlier|later makes one timeline of a restarted run");
  }
}
