package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.tarn.data.FrameRange;
import org.tarn.data.RecipeBlock;
import org.tarn.io.CorruptException;

/**
 * The payload of a recipe block. It counts frames back from its own place, so it stays right when
 * it is copied with them behind other frames.
 */
public final class RecipeLayout {
  public static final int KIND = 11;
  public static final int FLAGS = 1;

  private static final int MOST_RANGES = 1 << 16;
  private static final int MOST_DATA = 1 << 24;

  private RecipeLayout() {}

  public static boolean isRecipe(BlockHeader header) {
    return header.kindCode() == KIND && header.flags() == FLAGS;
  }

  public static RecipeBlock read(Block block, long framesBefore) throws CorruptException {
    FieldReader in = new FieldReader(block);
    List<FrameRange> frames = new ArrayList<>();
    for (int left = in.count("range_count", 0, MOST_RANGES); left > 0; left--) {
      long back = in.varint("back", 1, framesBefore);
      long start = framesBefore - back;
      frames.add(new FrameRange(start, start + in.varint("count", 1, back)));
    }
    return new RecipeBlock(frames, in.rest());
  }

  /** Throws {@link IllegalArgumentException} unless a block can follow so many frames. */
  public static void requireFit(RecipeBlock recipe, long framesBefore) {
    if (recipe.frames().size() > MOST_RANGES || recipe.data().remaining() > MOST_DATA) {
      throw new IllegalArgumentException("a recipe block has at most 65536 ranges and 16 MiB");
    }
    for (FrameRange range : recipe.frames()) {
      if (range.start() < 0 || range.end() <= range.start() || range.end() > framesBefore) {
        throw new IllegalArgumentException("a recipe cannot use the unwritten frames " + range);
      }
    }
  }

  public static ByteBuffer payload(RecipeBlock recipe, long framesBefore) {
    FieldWriter out = new FieldWriter().varint(recipe.frames().size());
    for (FrameRange range : recipe.frames()) {
      out.varint(framesBefore - range.start()).varint(range.end() - range.start());
    }
    ByteBuffer ranges = out.finish();
    ByteBuffer data = recipe.data().duplicate();
    return ByteBuffer.allocate(ranges.remaining() + data.remaining()).put(ranges).put(data).flip();
  }
}
