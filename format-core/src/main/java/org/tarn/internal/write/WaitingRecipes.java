package org.tarn.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.data.RecipeBlock;

/** Recipe blocks that wait for the set that is being filled, since they may use its frames. */
final class WaitingRecipes {
  private static final long MOST_BYTES = 16 << 20;

  private final List<RecipeBlock> blocks = new ArrayList<>();
  private long bytes;

  void add(RecipeBlock block) {
    blocks.add(block);
    bytes += block.data().remaining() + 32L * (1 + block.frames().size());
  }

  /** Returns whether the set should end early, so that memory stays bounded. */
  boolean isFull() {
    return bytes > MOST_BYTES;
  }

  /** Has the blocks written behind the sets that the pipeline holds. */
  void release(SetPipeline pipeline, ArchiveOutput output) throws IOException {
    if (blocks.isEmpty()) {
      return;
    }
    List<RecipeBlock> due = List.copyOf(blocks);
    blocks.clear();
    bytes = 0;
    pipeline.follow(
        () -> {
          for (RecipeBlock block : due) {
            output.writeRecipe(block);
          }
          return true;
        });
  }
}
