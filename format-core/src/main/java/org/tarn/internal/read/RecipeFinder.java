package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.data.RecipeBlock;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.io.CorruptException;

/** Finds the recipe blocks, which no index lists, by a walk that reads no tile. */
public final class RecipeFinder implements UnitWalker.Visitor {
  private final BlockInput input;
  private final List<RecipeBlock.Stored> found = new ArrayList<>();
  private long frames;

  private RecipeFinder(BlockInput input) {
    this.input = input;
  }

  public static List<RecipeBlock.Stored> find(OpenArchive archive) throws IOException {
    RecipeFinder finder = new RecipeFinder(archive.input());
    try {
      new UnitWalker(archive.input()).visitUpTo(archive.directory().committed(), finder);
    } catch (CorruptException damage) {
      // The damage may hide more blocks, and stands in for them.
      finder.found.add(
          () -> {
            throw damage;
          });
    }
    return finder.found;
  }

  @Override
  public void frameSet(FrameSet set) {
    frames = set.endFrame();
  }

  @Override
  public void piece(Piece piece, long offset) {}

  @Override
  public void single(BlockHeader header) {
    if (RecipeLayout.isRecipe(header)) {
      long framesBefore = frames;
      found.add(() -> RecipeLayout.read(input.block(header), framesBefore));
    }
  }
}
