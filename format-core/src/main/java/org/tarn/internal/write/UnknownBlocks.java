package org.tarn.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.read.UnitWalker;
import org.tarn.io.CorruptException;

/** Finds the skippable blocks that a later version or another program has put into an archive. */
final class UnknownBlocks implements UnitWalker.Visitor {
  private final List<BlockHeader> headers = new ArrayList<>();

  private UnknownBlocks() {}

  static List<BlockHeader> of(OpenArchive archive, Consumer<String> warnings) throws IOException {
    UnknownBlocks found = new UnknownBlocks();
    try {
      new UnitWalker(archive.input()).visitUpTo(archive.directory().committed(), found);
    } catch (CorruptException e) {
      warnings.accept(e.getMessage() + "; skippable blocks after that are not kept");
    }
    return found.headers;
  }

  @Override
  public void frameSet(FrameSet set) {}

  @Override
  public void piece(Piece piece, long offset) {}

  @Override
  public void single(BlockHeader header) {
    if (header.kind() == BlockKind.UNKNOWN
        && !RecipeLayout.isRecipe(header)
        && !ParityBlocks.includes(header)) {
      headers.add(header);
    }
  }
}
