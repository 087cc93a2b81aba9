package org.tarn.formats;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A file that an archive's frames came from, and whether it can be had back.
 *
 * @param name its name when it was packed, without folders
 * @param fileName the name that suits the restored bytes, so without {@code .gz}. Like the name it
 *     comes from the archive, and is not safe to use as a path
 * @param size the number of restored bytes
 * @param modified when the file was last changed; a pipe has no such time
 * @param sha256 the hash of the file as it was stored
 * @param restoredSha256 the hash of the restored bytes, which differs if the file was compressed
 * @param reason why it has no recipe or is not restored, or what a restorable one comes back
 *     without, as a clause; else empty
 */
public record StoredSource(
    String name,
    String format,
    String fileName,
    OptionalLong size,
    Optional<Instant> modified,
    Optional<String> sha256,
    Optional<String> restoredSha256,
    State state,
    String reason) {

  /** What the archive's structure says. Only {@link Sources#check} proves it. */
  public enum State {
    /** It has a whole recipe. */
    RESTORABLE,
    /**
     * It has no recipe, but is the archive's only source and of a format that may export exactly.
     */
    BY_EXPORT,
    /** The file has grown since, and a later source is its last state. It may have a recipe too. */
    SUPERSEDED,
    /** It cannot be rebuilt. */
    NOT_RESTORABLE
  }
}
