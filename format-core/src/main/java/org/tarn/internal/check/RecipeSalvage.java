package org.tarn.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tarn.data.FrameRange;
import org.tarn.data.RecipeBlock;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.io.CorruptException;

/** Gives a recipe block the ordinals that its frames have once the lost ones are left out. */
final class RecipeSalvage {
  private RecipeSalvage() {}

  /**
   * Returns nothing if the block uses a lost frame.
   *
   * @param framesBefore the frames before the block in the damaged file
   * @param keptEnd the ordinal from which on all of those are lost
   * @param lost the frames that are lost before that
   */
  static Optional<RecipeBlock> renumber(
      Block block, long framesBefore, long keptEnd, List<FrameRange> lost) {
    RecipeBlock recipe;
    try {
      recipe = RecipeLayout.read(block, framesBefore);
    } catch (CorruptException e) {
      return Optional.empty();
    }
    List<FrameRange> frames = new ArrayList<>();
    for (FrameRange range : recipe.frames()) {
      if (range.end() > keptEnd) {
        return Optional.empty();
      }
      long shift = 0;
      for (FrameRange gap : lost) {
        if (gap.end() <= range.start()) {
          shift += gap.end() - gap.start();
        } else if (gap.start() < range.end()) {
          return Optional.empty();
        }
      }
      frames.add(new FrameRange(range.start() - shift, range.end() - shift));
    }
    return Optional.of(new RecipeBlock(frames, recipe.data()));
  }
}
