package org.tarn.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.recipe.Recipe;

/**
 * The files that an archive was packed from, byte for byte.
 *
 * <pre>{@code
 * Sources sources = Sources.of(reader);
 * for (StoredSource source : sources.list()) {
 *   sources.check(source);
 * }
 * }</pre>
 */
public final class Sources {
  private final TarnReader archive;
  private final SourceList list;

  private Sources(TarnReader archive) throws IOException {
    this.archive = archive;
    list = new SourceList(archive);
  }

  /** Finds the recipes, which takes a read for each frame set. The archive has to stay open. */
  public static Sources of(TarnReader archive) throws IOException {
    return new Sources(archive);
  }

  /** Returns the sources, oldest first. Files of one name and hash are listed once. */
  public List<StoredSource> list() {
    return list.sources();
  }

  /**
   * Returns the sources whose recipe is broken, and those without a record in an archive that has
   * recipe blocks. After damage, these are the ones that it may have cost.
   */
  public List<StoredSource> lackingBlocks() throws IOException {
    boolean hasBlocks = !archive.recipes().isEmpty();
    return list().stream()
        .filter(source -> source.state() != StoredSource.State.SUPERSEDED)
        .filter(
            source ->
                list.recipeOf(source)
                    .map(Recipe::isBroken)
                    .orElse(hasBlocks && source.sha256().isPresent()))
        .toList();
  }

  /**
   * Rebuilds a source and compares its hash, without writing it anywhere.
   *
   * @throws RestoreException if it cannot be rebuilt or the hash differs
   */
  public void check(StoredSource source) throws IOException {
    restore(source, OutputStream.nullOutputStream());
  }

  /**
   * Writes a source to a stream, which stays open. The hash is compared at the end, so the bytes
   * count only if this returns.
   *
   * @throws RestoreException if it cannot be rebuilt or the hash differs
   */
  public void restore(StoredSource source, OutputStream out) throws IOException {
    if (!list.contains(source)) {
      throw new IllegalArgumentException("the archive has no such source: " + source.name());
    }
    if (source.state() == StoredSource.State.NOT_RESTORABLE) {
      throw new RestoreException(source, source.reason(), null);
    }
    CheckedOutput checked = new CheckedOutput(source, out);
    Optional<Recipe> recipe = list.recipeOf(source);
    if (recipe.isEmpty() && source.state() != StoredSource.State.BY_EXPORT) {
      throw new RestoreException(source, SourceList.NO_RECIPE, null);
    }
    try {
      if (recipe.isPresent()) {
        recipe.get().run(archive, checked);
      } else {
        export(source, checked);
      }
    } catch (DamagedPayloadException e) {
      throw new RestoreException(source, "its recipe cannot be run: " + e.getMessage(), e);
    }
    checked.finish();
  }

  private void export(StoredSource source, OutputStream out) throws IOException {
    ExportOptions options = ExportOptions.DEFAULT.withMetadata(archive.metadata());
    try (TrajectoryWriter writer =
            OutputFormat.of(source.format()).open(out, source.name(), options);
        FrameSource frames = archive.frames()) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        writer.write(frame);
      }
    }
  }
}
