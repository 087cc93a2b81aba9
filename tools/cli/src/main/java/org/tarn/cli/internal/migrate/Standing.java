package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Sha256;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Prefix;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.io.TarnException;
import org.tarn.io.TruncatedException;

/**
 * How far an earlier run has come with a file, as its archive shows.
 *
 * @param reason why the archive is foreign, or does not restore the file
 */
record Standing(Stage stage, String reason) {
  enum Stage {
    NOT_STARTED,
    /** The archive has the file's first frames: its writer was stopped, or the file has grown. */
    STARTED,
    /** The archive was made from the file as it is, and restores it. */
    DONE,
    /** The archive was made from the file as it is, but does not restore it. */
    DONE_WITHOUT_RECIPE,
    /** The archive's name is taken by something else, which may exist nowhere else. */
    FOREIGN
  }

  static Standing of(Path source, Path archive, PackJob job) throws IOException {
    if (!Files.exists(archive, LinkOption.NOFOLLOW_LINKS)) {
      return new Standing(Stage.NOT_STARTED, "");
    }
    if (!Files.isRegularFile(archive, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(archive + " is a link or a folder, not a file");
    }
    if (Files.size(archive) == 0) {
      return new Standing(Stage.STARTED, "");
    }
    try (TarnReader reader = TarnReader.open(archive)) {
      Optional<StoredSource> entry =
          reader.isClosedCleanly() ? entry(source, reader) : Optional.empty();
      if (entry.isPresent()) {
        boolean restores = entry.get().state() == StoredSource.State.RESTORABLE;
        return new Standing(
            restores ? Stage.DONE : Stage.DONE_WITHOUT_RECIPE, entry.get().reason());
      }
      Location input = job.inputs().get(0);
      return reader.metadata().sources().stream().allMatch(s -> s.name().equals(input.fileName()))
              && Prefix.isOf(reader, job)
          ? new Standing(Stage.STARTED, "")
          : new Standing(Stage.FOREIGN, archive + " holds other frames than this file");
    } catch (TruncatedException cutSignature) {
      return new Standing(Stage.STARTED, "");
    } catch (TarnException e) {
      return new Standing(Stage.FOREIGN, Errors.describe(e));
    }
  }

  /** Trusts the size and date, as rsync does, so that a second run need not read terabytes. */
  private static Optional<StoredSource> entry(Path source, TarnReader archive) throws IOException {
    List<StoredSource> entries =
        Sources.of(archive).list().stream()
            .filter(entry -> entry.state() != StoredSource.State.SUPERSEDED)
            .toList();
    Instant modified = Files.getLastModifiedTime(source).toInstant();
    for (StoredSource entry : entries) {
      boolean isCompressed = !entry.sha256().equals(entry.restoredSha256());
      if (entry.name().equals(String.valueOf(source.getFileName()))
          && entry.modified().equals(Optional.of(modified))
          && (isCompressed || entry.size().orElse(-1) == Files.size(source))) {
        return Optional.of(entry);
      }
    }
    Optional<String> hash = Optional.of(Sha256.of(out -> Files.copy(source, out)));
    return entries.stream().filter(entry -> entry.sha256().equals(hash)).reduce((a, b) -> b);
  }
}
