package org.tarn.cli.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns names that come from an archive into distinct files directly in one folder. */
public final class PlainNames {
  private static final String SPECIAL = "[/\\\\:*?\"<>|\\p{Cc}\\p{Cf}]|[. ]$";

  /** A leading dot or hyphen would make a hidden settings file or an option. */
  private static final Pattern INTERPRETED = Pattern.compile(SPECIAL + "|^[.-]");

  /** A source keeps every character that this system allows, but is never a hidden file. */
  private static final Pattern UNSAFE_HERE =
      Pattern.compile((File.separatorChar == '/' ? "[/\\p{Cc}]" : SPECIAL) + "|^\\.");

  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private final Pattern unsafe;
  private final boolean isPortable;
  private final Map<String, Set<String>> taken = new HashMap<>();

  private PlainNames(Pattern unsafe, boolean isPortable) {
    this.unsafe = unsafe;
    this.isPortable = isPortable;
  }

  /** Returns names that every system takes. */
  public static PlainNames ofAttachments() {
    return new PlainNames(INTERPRETED, true);
  }

  /** Returns names that change as little as they can. */
  public static PlainNames ofSources() {
    return new PlainNames(UNSAFE_HERE, File.separatorChar != '/');
  }

  /** Returns whether a name is used as it is, unless it is taken. */
  public boolean keeps(String name) {
    return plain(name).equals(name);
  }

  private String plain(String name) {
    String plain = unsafe.matcher(name).replaceAll("_");
    return isPortable && WINDOWS_DEVICE.matcher(plain).matches() ? "_" + plain : plain;
  }

  /** Returns a file other than those before, also where case does not count. */
  public Path place(String name, Path folder) throws IOException {
    String plain = plain(name);
    Path file;
    try {
      file = folder.resolve(plain);
      for (int copy = 2; !take(file); copy++) {
        file = folder.resolve(copy + "_" + plain);
      }
    } catch (InvalidPathException e) {
      throw new IOException(plain + ": this system, or its locale, has no such file name", e);
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(file + ": a link, folder or device is in the way");
    }
    return file;
  }

  /** The files before have been written, so the file system shows whether case counts. */
  private boolean take(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    Set<String> alike =
        taken.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new HashSet<>());
    for (String other : alike) {
      Path earlier = file.resolveSibling(other);
      if (isPortable
          || (Files.exists(file) && Files.exists(earlier) && Files.isSameFile(file, earlier))) {
        return false;
      }
    }
    return alike.add(name);
  }
}
