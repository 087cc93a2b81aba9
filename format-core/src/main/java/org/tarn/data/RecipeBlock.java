package org.tarn.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A part of a recipe, which rebuilds a source file from an archive's frames. The core keeps track
 * of the frames as archives are joined and recovered; {@code org.tarn.formats.Sources} reads the
 * data.
 *
 * @param frames the frames that it uses, in that order, as ordinals of the archive that holds it
 * @param data the bytes that {@code spec/recipes.md} describes
 */
public record RecipeBlock(List<FrameRange> frames, ByteBuffer data) {
  /** A block in an open archive. */
  public interface Stored {
    /**
     * Reads the block.
     *
     * @throws org.tarn.io.CorruptException if it is damaged, or uses frames that are not there
     */
    RecipeBlock read() throws IOException;
  }

  /** Copies the list. */
  public RecipeBlock {
    frames = List.copyOf(frames);
  }
}
