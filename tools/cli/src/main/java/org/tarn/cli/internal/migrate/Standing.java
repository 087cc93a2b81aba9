package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.DiskSource;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.pack.Extras;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Prefix;
import org.tarn.formats.RestoreException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;
import org.tarn.io.TruncatedException;
import org.tarn.util.Sha256;

/**
 * How far an earlier run has come with a file, as its archive shows.
 *
 * @param reason why the archive is foreign, or what it lacks of what the options ask for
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
    /** Likewise, but it also holds what packing the file anew would not give. */
    DONE_WITH_MORE,
    /** The archive's name is taken by something else, which may exist nowhere else. */
    FOREIGN
  }

  /** Looks at an archive. A thorough look reads all of it and of the file, and trusts no date. */
  static Standing of(Path source, Path archive, PackJob job, boolean isThorough)
      throws IOException {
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
      if (isThorough) {
        requireIntact(archive, job);
      }
      Optional<StoredSource> entry =
          reader.isClosedCleanly() ? entry(source, reader, !isThorough) : Optional.empty();
      if (entry.isPresent()) {
        String missing = String.join(", ", Extras.missingFrom(reader, job));
        if (entry.get().state() != StoredSource.State.RESTORABLE) {
          boolean hasMore = isThorough && Extras.areIn(reader, job);
          return new Standing(hasMore ? Stage.DONE_WITH_MORE : Stage.DONE_WITHOUT_RECIPE, missing);
        }
        if (isThorough) {
          Sources.of(reader).check(entry.get());
        }
        return new Standing(Stage.DONE, missing);
      }
      Location input = job.inputs().get(0);
      return reader.metadata().sources().stream().allMatch(s -> s.name().equals(input.fileName()))
              && Prefix.isOf(reader, job)
          ? new Standing(Stage.STARTED, "")
          : new Standing(Stage.FOREIGN, archive + " holds other frames than this file");
    } catch (TruncatedException cutSignature) {
      return new Standing(Stage.STARTED, "");
    } catch (TarnException | RestoreException e) {
      return new Standing(Stage.FOREIGN, Errors.describe(e));
    }
  }

  private static void requireIntact(Path archive, PackJob job) throws IOException {
    try (ByteSource bytes = DiskSource.open(archive)) {
      Archives.verify(
          bytes, ReaderOptions.DEFAULT.withThreads(job.reading().threads()), done -> {});
    } catch (TruncatedException unfinished) {
      // That is what a kill leaves.
    }
  }

  /** May trust the size and date, as rsync does, so that a second run need not read terabytes. */
  private static Optional<StoredSource> entry(Path source, TarnReader archive, boolean trustsDate)
      throws IOException {
    List<StoredSource> entries =
        Sources.of(archive).list().stream()
            .filter(entry -> entry.state() != StoredSource.State.SUPERSEDED)
            .toList();
    Instant modified = Files.getLastModifiedTime(source).toInstant();
    for (StoredSource entry : entries) {
      boolean isCompressed = !entry.sha256().equals(entry.restoredSha256());
      if (trustsDate
          && entry.name().equals(String.valueOf(source.getFileName()))
          && entry.modified().equals(Optional.of(modified))
          && (isCompressed || entry.size().orElse(-1) == Files.size(source))) {
        return Optional.of(entry);
      }
    }
    Optional<String> hash = Optional.of(Sha256.of(out -> Files.copy(source, out)));
    return entries.stream().filter(entry -> entry.sha256().equals(hash)).reduce((a, b) -> b);
  }
}
