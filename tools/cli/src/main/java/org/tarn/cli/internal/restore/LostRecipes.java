package org.tarn.cli.internal.restore;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.RecipeBlock;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;

/** No index lists recipe blocks, so one whose header is destroyed shows only by what it leaves. */
public final class LostRecipes {
  private LostRecipes() {}

  /** Returns the sources that a recovery may have cost, and warns where that cannot be told. */
  public static List<String> of(Location damaged, Path recovered, Terminal terminal)
      throws IOException {
    try (TarnReader reader = TarnReader.open(recovered)) {
      List<StoredSource> lacking = Sources.of(reader).lackingBlocks();
      boolean hasNone = reader.recipes().isEmpty() && !reader.metadata().sources().isEmpty();
      if ((lacking.isEmpty() && !hasNone) || hidesNoBlock(damaged)) {
        return List.of();
      }
      if (hasNone) {
        terminal.warn(damaged.name() + ": no recipe was found; if it had any, they are lost");
      }
      return lacking.stream().map(StoredSource::name).toList();
    }
  }

  private static boolean hidesNoBlock(Location archive) {
    if (!archive.isSeekable()) {
      return false;
    }
    try (TarnReader reader = TarnReader.open(archive.bytes())) {
      for (RecipeBlock.Stored block : reader.recipes()) {
        block.read();
      }
      return reader.tailDamage().isEmpty();
    } catch (IOException damage) {
      return false;
    }
  }
}
