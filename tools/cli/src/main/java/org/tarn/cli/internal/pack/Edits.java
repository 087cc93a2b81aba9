package org.tarn.cli.internal.pack;

import java.util.Optional;
import org.tarn.cli.internal.unpack.Slice;
import org.tarn.cli.internal.unpack.TimeRange.Time;

/**
 * What the user changes in the frames of a pack.
 *
 * @param atoms the atoms to keep
 * @param frames the frames to keep, with a positive step
 * @param interval the time between frames
 * @param firstTime the time of the first frame
 */
public record Edits(
    Optional<String> atoms,
    Optional<Slice> frames,
    Optional<Time> interval,
    Optional<Time> firstTime) {
  /** Returns whether atoms or frames are left out. */
  public boolean leavesOut() {
    return atoms.isPresent() || frames.isPresent();
  }

  /** Returns whether times are set. */
  public boolean setsTimes() {
    return interval.isPresent() || firstTime.isPresent();
  }
}
