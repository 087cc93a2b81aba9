package org.tarn;

import java.util.List;
import org.tarn.data.FrameRange;

/**
 * What {@link Archives#recover} saved and what it could not.
 *
 * @param frames the number of frames in the new archive
 * @param lostFrames the frames that are gone, by their ordinals in the damaged archive
 * @param endIsUnknown whether damage at the end may have taken frames that nothing tells of
 * @param otherLosses what else is gone, such as "the topology"
 */
public record Recovery(
    long frames, List<FrameRange> lostFrames, boolean endIsUnknown, List<String> otherLosses) {
  /** Copies the lists. */
  public Recovery {
    lostFrames = List.copyOf(lostFrames);
    otherLosses = List.copyOf(otherLosses);
  }

  /** Returns whether nothing was lost. */
  public boolean isComplete() {
    return lostFrames.isEmpty() && !endIsUnknown && otherLosses.isEmpty();
  }
}
