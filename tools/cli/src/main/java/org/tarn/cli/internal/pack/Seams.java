package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Frame;
import org.tarn.data.Selection;

/**
 * The rule that joins the parts of a run. An input that starts within the frames before it is a
 * restart: the earlier frames stay, and its own are left out until one is later than they are. An
 * input that starts no later than the very first frame counts anew, and is kept whole.
 */
final class Seams {
  private final boolean keepsOverlap;
  private final Consumer<String> report;
  private @Nullable Moment first;
  private @Nullable Moment last;

  private String input = "";
  private boolean started;
  private boolean restarts;
  private long overlapping;
  private long held;
  private String overlapStart = "";
  private String overlapEnd = "";
  private @Nullable Moment seam;

  Seams(boolean keepsOverlap, Consumer<String> report) {
    this.keepsOverlap = keepsOverlap;
    this.report = report;
  }

  /** Takes note of a frame that is in the archive. */
  void record(Frame frame) {
    last = Moment.of(frame);
    if (first == null) {
      first = last;
    }
  }

  /** Takes note of the frames of an archive. */
  void record(TarnReader archive) throws IOException {
    if (archive.frameCount() > 0) {
      record(header(archive, 0));
      record(header(archive, archive.frameCount() - 1));
    }
  }

  static Frame header(TarnReader archive, long ordinal) throws IOException {
    Frame frame = new Frame();
    archive.read(ordinal, Selection.ALL.withChannels(), frame);
    return frame;
  }

  void begin(String name) {
    input = name;
    started = false;
    overlapping = 0;
    held = 0;
    seam = last;
  }

  /** Counts a frame that the archive holds already. What follows its last frame is no overlap. */
  void pass(Frame frame, boolean isLast) {
    start(Moment.of(frame));
    held++;
    seam = isLast ? null : seam;
  }

  /** Returns whether the input's next frame is to be written. */
  boolean admits(Frame frame) {
    Moment moment = Moment.of(frame);
    boolean isFirst = !started;
    start(moment);
    if (seam != null && moment.isNotAfter(seam)) {
      if (restarts) {
        overlapStart = overlapping++ == 0 ? moment.toString() : overlapStart;
        overlapEnd = moment.toString();
        return keepsOverlap;
      }
      if (isFirst) {
        report.accept(
            input
                + " starts again at "
                + moment
                + ", after "
                + seam
                + "; it is taken as a run"
                + " of its own, and its overlapping steps are kept");
      }
    }
    seam = null;
    return true;
  }

  private void start(Moment moment) {
    if (!started) {
      started = true;
      restarts = first != null && moment.isAfter(first);
    }
  }

  /** Reports the input's overlap, if it had one. */
  void end() {
    if (held > 0) {
      report.accept(
          input
              + " overlaps the archive; skipped "
              + Figures.count(held, "frame")
              + " that it has already");
    }
    if (overlapping > 0) {
      report.accept(
          input
              + " overlaps the frames before it in "
              + Figures.count(overlapping, "frame")
              + " ("
              + (overlapping == 1 ? overlapStart : overlapStart + " to " + overlapEnd)
              + (keepsOverlap
                  ? "); both versions are kept"
                  : "); the earlier version is kept, and --keep-overlap would keep both"));
    }
  }
}
