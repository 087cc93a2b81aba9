package org.tarn.cli.internal.restore;

import java.io.IOException;
import java.util.List;
import org.tarn.Archives;
import org.tarn.Repair;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Spool;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.io.ByteSource;

/** No index lists recipe blocks, so one whose header is destroyed shows only by what it leaves. */
public final class LostRecipes {
  private LostRecipes() {}

  /** Returns the sources that a recovery may have cost. Its output is not yet committed. */
  public static List<String> of(Repair repair, ByteSource damaged, OutputFile output)
      throws IOException {
    if (!repair.mayLackRecipes()) {
      return List.of();
    }
    if (!output.isStream()) {
      return in(ByteSource.of(output.draft()));
    }
    // A stream cannot be read back. A second recovery is worth it only if it decides the exit code.
    return repair.recovery().isComplete()
        ? in(Spool.filledBy(out -> Archives.repair(damaged, out, done -> {}), output.name()))
        : List.of();
  }

  private static List<String> in(ByteSource recovered) throws IOException {
    try (TarnReader reader = TarnReader.open(recovered)) {
      Sources sources = Sources.of(reader);
      List<StoredSource> lacking =
          reader.recipes().isEmpty()
              ? sources.list().stream().filter(source -> source.sha256().isPresent()).toList()
              : sources.lackingBlocks();
      return lacking.stream().map(StoredSource::name).toList();
    }
  }
}
