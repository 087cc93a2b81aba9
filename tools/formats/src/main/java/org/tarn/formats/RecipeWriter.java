package org.tarn.formats;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.data.Frame;
import org.tarn.formats.internal.recipe.RecipeStore;

/**
 * Stores the recipes by which {@link Sources} rebuilds the files that go into an archive. It takes
 * one file after another.
 *
 * <pre>{@code
 * TrajectoryReader reader = Input.open(path).keepingBytes().read(ImportOptions.DEFAULT);
 * RecipeWriter.Draft recipe = new RecipeWriter(writer, Optional.empty()).start(reader, modified);
 * for (Frame frame = new Frame(); reader.next(frame); ) {
 *   writer.write(frame);
 *   recipe.add(frame, writer.frameCount() - 1);
 * }
 * recipe.finish();
 * }</pre>
 */
public final class RecipeWriter {
  static final String DROPPED = "some of its frames were dropped";

  private final RecipeStore store;

  /** The recipes of one input. If a frame is not added, its source is not restorable. */
  public interface Draft {
    /**
     * Takes the frame that was last read, unchanged.
     *
     * @param ordinal where the archive has it, or one with the same bits
     */
    void add(Frame frame, long ordinal) throws IOException;

    /** Records a clause in place of the recipes, as when the archive does not keep every value. */
    void abandon(String reason);

    /** Ends the input once it has no more frames. Returns a warning if a recipe came to nothing. */
    Optional<String> finish() throws IOException;

    /** Returns a sentence if the input is an archive, and damage to it has cost a recipe. */
    default Optional<String> loss() {
      return Optional.empty();
    }
  }

  /**
   * Takes a writer.
   *
   * @param continued what it appends to, as it was before, which has to stay open
   */
  public RecipeWriter(TarnWriter writer, Optional<TarnReader> continued) throws IOException {
    store = new RecipeStore(writer, continued);
  }

  /** Starts the recipe of a file, whose {@link Input} is {@link Input#keepingBytes}. */
  public Draft start(TrajectoryReader file, Optional<Instant> modified) {
    store.discard();
    return new FileDraft(file, modified, store);
  }

  /** Starts to carry over the recipes of an archive whose frames are written again. */
  public Draft start(TarnReader archive) throws IOException {
    store.discard();
    return new CopiedDraft(archive, store);
  }
}
