package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.Location;
import org.tarn.data.Frame;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.TrajectoryReader;

/**
 * What a file of a collection is, by its content. Its name only decides whether a file that cannot
 * be read is worth a word.
 *
 * @param reason why it is not read, as a sentence
 */
public record Survey(Kind kind, String reason) {
  /** The kinds of file. */
  public enum Kind {
    /** Two frames or more, in a format that is read. */
    TRAJECTORY,
    ARCHIVE,
    /** One frame. */
    STRUCTURE,
    /** An mdcrd, which does not say how many atoms it has. */
    NEEDS_TOPOLOGY,
    /** Perhaps a trajectory, but not one that is read. */
    UNREAD,
    /** Named as a trajectory that is read, but not readable. */
    DAMAGED,
    OTHER
  }

  private static final Set<String> STRUCTURE_FORMATS = Set.of("gro", "pdb", "xyz");
  private static final Pattern NAMED_AS_READ =
      named("xtc|trr|dcd|nc|ncdf|netcdf|lammpstrj|mdcrd|h5md");
  private static final Pattern NAMED_AS_UNREAD =
      named("tng|gsd|arc|traj|trj|trz|trc|dtr|h5|hdf5|dump|bin|xdatcar|history");

  private static Pattern named(String extensions) {
    return Pattern.compile("(?is)(.*\\.)?(" + extensions + ")(\\.(gz|bz2|xz|zst))?");
  }

  /** Reads the start of a file: its first two frames at most. */
  public static Survey of(Location file, ImportOptions options) throws IOException {
    boolean isImportable = false;
    try (Input input = file.input()) {
      if (input.isTarn()) {
        return new Survey(Kind.ARCHIVE, "");
      }
      String format = input.format().orElse("");
      isImportable = !format.isEmpty();
      if (!isImportable) {
        return unknown(file, input.refusal());
      }
      if (format.equals("mdcrd") && options.topology().isEmpty()) {
        return new Survey(Kind.NEEDS_TOPOLOGY, "an mdcrd needs its prmtop, given with --topology");
      }
      try (TrajectoryReader frames = input.read(options.withThreads(1))) {
        return new Survey(countFrames(frames), "");
      }
    } catch (FormatException e) {
      Kind unnamed = isImportable ? Kind.UNREAD : Kind.OTHER;
      return new Survey(is(NAMED_AS_READ, file) ? Kind.DAMAGED : unnamed, Errors.describe(e));
    }
  }

  private static Kind countFrames(TrajectoryReader frames) throws IOException {
    Frame frame = new Frame();
    if (!frames.next(frame)) {
      return Kind.OTHER;
    }
    try {
      if (frames.next(frame)) {
        return Kind.TRAJECTORY;
      }
      // A stray line at the end of a structure looks like the start of a second frame.
      boolean isCutShort = frames.cut().isPresent() && !STRUCTURE_FORMATS.contains(frames.format());
      return isCutShort ? Kind.TRAJECTORY : Kind.STRUCTURE;
    } catch (FormatException e) {
      return Kind.TRAJECTORY; // Packing meets the same damage, and may be told to skip it.
    }
  }

  private static Survey unknown(Location file, Optional<String> refusal) throws IOException {
    if (refusal.isPresent() && (is(NAMED_AS_READ, file) || is(NAMED_AS_UNREAD, file))) {
      return new Survey(Kind.UNREAD, refusal.get());
    }
    // On other systems' disks, macOS keeps the attributes of md.xtc in ._md.xtc.
    if (!is(NAMED_AS_READ, file) || file.fileName().startsWith("._")) {
      return new Survey(Kind.OTHER, "");
    }
    return file.size() == 0
        ? new Survey(Kind.UNREAD, "the file is empty")
        : new Survey(Kind.DAMAGED, "it is named as a trajectory, but its start is not that of one");
  }

  private static boolean is(Pattern names, Location file) {
    return names.matcher(file.fileName()).matches();
  }
}
