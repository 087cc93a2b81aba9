package org.tarn.cli.internal.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.Input;
import org.tarn.formats.Topologies;
import org.tarn.formats.TopologyFile;
import org.tarn.io.ByteSource;

/** What a command reads: a path, an http(s) URL, or {@code -} for standard input. */
public final class Location {
  private final String name;
  private final Terminal terminal;
  private final @Nullable Path path;
  private final @Nullable URI url;
  private @Nullable ByteSource remote;
  private @Nullable Instant remoteDate;
  private @Nullable TopologyFile topology;

  private Location(String name, Terminal terminal, @Nullable Path path, @Nullable URI url) {
    this.name = name;
    this.terminal = terminal;
    this.path = path;
    this.url = url;
  }

  /** Parses an argument, and checks that a path leads to something that can be read. */
  public static Location of(String argument, Terminal terminal) throws IOException {
    if (argument.equals("-")) {
      return new Location("standard input", terminal, null, null);
    }
    if (isUrl(argument)) {
      // The user and the query may hold secrets, which belong in no message or archive.
      String name = argument.replaceFirst("[?#].*", "").replaceFirst("//[^/]*@", "//");
      try {
        return new Location(name, terminal, null, new URI(argument.replace(" ", "%20")));
      } catch (URISyntaxException e) {
        throw new UsageException(name + ": the URL is malformed: " + e.getReason());
      }
    }
    return of(Path.of(argument), terminal);
  }

  /** Checks that a path leads to something that can be read. */
  public static Location of(Path path, Terminal terminal) throws IOException {
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": this is a folder, not a file");
    }
    return new Location(path.toString(), terminal, path, null);
  }

  /** Stands for a file of another file system, whose bytes can still be read after a close. */
  public static Location of(URI address, ByteSource bytes, Instant modified, Terminal terminal) {
    Location location = new Location(bytes.name(), terminal, null, address);
    location.remote = bytes;
    location.remoteDate = modified;
    return location;
  }

  /** Parses several arguments, so that a wrong one is found before any work is done. */
  public static List<Location> of(List<String> arguments, Terminal terminal) throws IOException {
    if (Collections.frequency(arguments, "-") > 1) {
      throw new UsageException("standard input (-) can be read only once");
    }
    List<Location> locations = new ArrayList<>();
    for (String argument : arguments) {
      locations.add(of(argument, terminal));
    }
    return locations;
  }

  static boolean isUrl(String argument) {
    return argument.regionMatches(true, 0, "http://", 0, 7)
        || argument.regionMatches(true, 0, "https://", 0, 8);
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  /** Returns the name without folders. */
  public String fileName() {
    return path != null
        ? String.valueOf(path.getFileName())
        : name.substring(name.lastIndexOf('/') + 1);
  }

  /** Returns the path, if it leads to a regular file. */
  public Optional<Path> file() {
    return Optional.ofNullable(path).filter(Files::isRegularFile);
  }

  /** Returns whether it is a URL. */
  public boolean isRemote() {
    return url != null;
  }

  /** Returns whether it can be read at any position and more than once, unlike a pipe. */
  public boolean isSeekable() {
    return url != null || (path != null && Files.isRegularFile(path));
  }

  /** Returns whether this is that file, under any name. */
  public boolean isSameFile(String other) throws IOException {
    return path != null
        && Files.isRegularFile(Path.of(other))
        && Files.isSameFile(path, Path.of(other));
  }

  /** Returns whether a seekable input is a Tarn archive. */
  public boolean isArchive() throws IOException {
    try (Input input = input()) {
      return input.isTarn();
    }
  }

  /** Returns the number of bytes, or 0 for a pipe. */
  public long size() throws IOException {
    if (url != null) {
      return remote(url).size();
    }
    return path != null && isSeekable() ? Files.size(path) : 0;
  }

  /** Returns when a regular file was last changed. */
  Optional<Instant> modified() throws IOException {
    return path != null && isSeekable()
        ? Optional.of(Files.getLastModifiedTime(path).toInstant())
        : Optional.ofNullable(remoteDate);
  }

  /** Returns the folder that holds a regular file; for anything else, the current one. */
  public Path folder() {
    return path != null && isSeekable() ? path.resolveSibling("") : Path.of("");
  }

  /** Opens the bytes from the start. */
  public InputStream stream() throws IOException {
    if (url != null) {
      ByteSource bytes = remote(url);
      return new FilterInputStream(ByteSource.streamOf(bytes)) {
        @Override
        public void close() throws IOException {
          bytes.close();
        }
      };
    }
    return path == null ? terminal.in() : Files.newInputStream(path);
  }

  /** Opens the content, whose format is found from its first bytes. */
  public Input input() throws IOException {
    return path != null && isSeekable() ? Input.open(path) : Input.open(stream(), name);
  }

  /** Reads the content as a topology, once, since it may come through a pipe. */
  public synchronized TopologyFile topology() throws IOException {
    if (topology == null) {
      topology = Topologies.readFile(stream(), name);
    }
    return topology;
  }

  /** Opens the bytes for reading at any position. Those of a pipe go to a temporary file first. */
  public ByteSource bytes() throws IOException {
    if (url != null) {
      return remote(url);
    }
    return path != null && isSeekable() ? ByteSource.of(path) : Spool.of(stream(), name);
  }

  /** Closing a remote source only empties its cache, so one serves every use. */
  private ByteSource remote(URI address) throws IOException {
    if (remote == null) {
      remote = ByteSource.of(address, terminal::warn);
    }
    return remote;
  }
}
