package org.tarn.cli.internal.io;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.TrajectoryReader;
import org.tarn.io.ByteSource;

/** The frames of an archive or of a file in any format that is read. */
public interface Trajectory extends FrameSource {
  /** Opens a trajectory, whose format is found from its content. */
  static Trajectory open(Location location, ImportOptions options) throws IOException {
    return open(location, options, false);
  }

  /** Opens a trajectory, and if asked keeps its bytes for {@link #startRecipes}. */
  static Trajectory open(Location location, ImportOptions options, boolean keepsBytes)
      throws IOException {
    Input input = location.input();
    if (!input.isTarn()) {
      return new ImportedTrajectory((keepsBytes ? input.keepingBytes() : input).read(options));
    }
    try (input) {
      ByteSource bytes =
          location.isSeekable() && !input.isCompressed()
              ? location.bytes()
              : Spool.of(input.stream(), location.name());
      return new ArchivedTrajectory(ArchiveFile.open(bytes, options.threads()), options);
    }
  }

  /** Has an archive give its frames in the units that it states, even if those are wrong. */
  default void keepStoredUnits() {}

  /** Returns the name of the format, such as {@code xtc} or {@code tarn}. */
  String format();

  /** Returns the provenance of the frames. It is complete after the last one. */
  Metadata metadata();

  /** Returns the molecule system, if there is one. Ask after reading the first frame. */
  Optional<Topology> topology() throws IOException;

  /** Returns the archive, if this is one. */
  Optional<TarnReader> archive();

  /** Starts the recipes of its sources. */
  RecipeWriter.Draft startRecipes(RecipeWriter recipes, Location location) throws IOException;

  /** Returns what was odd or guessed so far, as sentences. */
  List<String> warnings();

  /** Returns a sentence if frames are missing at the end. Ask after the last frame. */
  Optional<String> loss();

  /** Returns what options have left out or replaced so far. */
  default Collection<Metadata.Loss> edits() {
    return List.of();
  }

  /** Returns the damaged stretches that were skipped so far. */
  default List<TrajectoryReader.Gap> gaps() {
    return List.of();
  }

  /** Returns about how many of the stored bytes were read. */
  long bytesRead();

  /**
   * Prints the warnings and the loss.
   *
   * @return whether data was lost
   */
  default boolean report(Terminal terminal) {
    warnings().forEach(terminal::warn);
    gaps().forEach(gap -> terminal.warn(gap.message()));
    loss().ifPresent(terminal::warn);
    return loss().isPresent() || !gaps().isEmpty();
  }
}
