package org.tarn.cli.internal.migrate;

import java.nio.file.Path;
import java.util.Locale;

/**
 * What became of one file of a folder.
 *
 * @param archiveBytes 0 if it has no finished archive
 * @param note why it was skipped, failed or was not removed; or empty
 */
record Outcome(
    Path source,
    Path archive,
    Status status,
    long sourceBytes,
    long archiveBytes,
    boolean isRemoved,
    boolean lostData,
    String note) {
  enum Status {
    /** Its archive was written, or finished, in this run. */
    PACKED,
    /** A dry run would pack it. */
    PLANNED,
    /** It has its archive already, or is not read. */
    SKIPPED,
    FAILED,
    /** It is no trajectory, and is only counted. */
    IGNORED;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Outcome with(Status newStatus, boolean removed, String more) {
    String both = note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
    return new Outcome(
        source, archive, newStatus, sourceBytes, archiveBytes, removed, lostData, both);
  }
}
