package org.tarn.cli.internal.io;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.Archives;
import org.tarn.formats.FormatException;
import org.tarn.formats.Input;

/**
 * Where a command writes: a file, a device, or {@code -} for standard output. A file is written as
 * a {@link Draft} and takes its place on {@link #commit}, so a failed run changes nothing.
 */
public final class OutputFile implements Closeable {
  static final String STANDARD_OUTPUT = "standard output";

  private final Terminal terminal;
  private final String name;
  private final @Nullable Path path;
  private final boolean exists;
  private final List<Location> inputs;
  private final @Nullable FileState replaced;
  private @Nullable Draft draft;
  private boolean holdsArchive;
  private boolean mayBeUnfinished;
  private boolean isCommitted;

  private OutputFile(
      Terminal terminal, String name, @Nullable Path path, boolean exists, List<Location> inputs)
      throws IOException {
    this.terminal = terminal;
    this.name = name;
    this.path = path;
    this.exists = exists;
    this.inputs = inputs;
    replaced = path != null && Files.isRegularFile(path) ? FileState.of(path) : null;
  }

  /**
   * Checks that an output may be written. Nothing is created yet.
   *
   * @param force whether an existing file may be replaced, and a terminal be written to
   * @param inputs what the output must not replace
   */
  public static OutputFile of(String name, boolean force, List<Location> inputs, Terminal terminal)
      throws IOException {
    if (name.equals("-")) {
      if (terminal.outIsScreen() && !force) {
        throw new UsageException("standard output is a terminal; redirect it, or give --force");
      }
      return new OutputFile(terminal, STANDARD_OUTPUT, null, true, inputs);
    }
    if (Location.isUrl(name)) {
      throw new UsageException(name + ": a URL can be read but not written");
    }
    Path path = Path.of(name);
    if (Files.isDirectory(path)) {
      throw new IOException(name + ": this is a folder, not a file");
    }
    for (Location input : inputs) {
      if (input.isSameFile(name)) {
        throw new UsageException(name + " is both an input and the output; choose another output");
      }
    }
    boolean exists = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    if (exists && !force && !isDevice(path)) {
      throw new IOException(name + ": the file exists; give --force to replace it");
    }
    if (Files.isRegularFile(path)) {
      requireNoWriter(path);
      path = path.toRealPath();
    }
    return new OutputFile(terminal, name, path, exists, inputs);
  }

  /** Checks likewise for an archive, which does not replace a trajectory of another format. */
  public static OutputFile forArchive(
      String name, boolean force, List<Location> inputs, Terminal terminal) throws IOException {
    OutputFile output = of(name, force, inputs, terminal);
    output.holdsArchive = true;
    if (output.replaced != null && isOfAnotherFormat(Path.of(name))) {
      throw new UsageException(
          name
              + " is a trajectory or another file of a simulation, which no archive replaces;"
              + " choose another output, or remove it first");
    }
    return output;
  }

  private static boolean isOfAnotherFormat(Path file) throws IOException {
    try (Input input = Input.open(file)) {
      return input.format().isPresent() || input.refusal().isPresent();
    } catch (FormatException damagedCompression) {
      return true;
    }
  }

  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Refuses an archive that is being written. */
  public static void requireNoWriter(Path archive) throws IOException {
    if (Archives.isBeingWritten(archive)) {
      throw new IOException(archive + ": another program is writing this archive");
    }
  }

  /** Returns what messages call the output. */
  public String name() {
    return name;
  }

  /** Returns whether the output is standard output, a pipe or a device. */
  public boolean isStream() {
    return path == null || isDevice(path);
  }

  /** Returns the path if nothing is there yet, for a writer whose unfinished output is of use. */
  public Optional<Path> vacantPath() {
    return exists ? Optional.empty() : Optional.ofNullable(path);
  }

  /** Returns the file that {@link #commit} puts in place, which is empty at first. */
  public Path draft() throws IOException {
    if (path == null || isStream()) {
      throw new IllegalStateException(name + " is not a file");
    }
    if (draft == null) {
      try {
        draft = Draft.of(path);
      } catch (IOException e) {
        throw blame(e);
      }
    }
    return draft.file();
  }

  /** Opens the output without a buffer. Its errors name it. */
  public OutputStream stream() throws IOException {
    return stream(bytes -> {});
  }

  /** Opens the output likewise, and tells how many bytes have gone to it. */
  public OutputStream stream(LongConsumer progress) throws IOException {
    OutputStream out =
        path == null ? terminal.out() : Files.newOutputStream(isStream() ? path : draft(), WRITE);
    return new NamedOutputStream(out, name, progress);
  }

  /** Returns an error of the system as one that names this output. */
  public IOException blame(IOException cause) {
    return Errors.unwritable(name, cause);
  }

  /** Lets the archive lack its closing, as the exact copy of an unfinished one does. */
  public void allowUnfinished() {
    mayBeUnfinished = true;
  }

  /**
   * Puts the finished file on the disk and in place. Close what wrote it first, and on Windows what
   * reads the file that it replaces. An archive that replaces a file is read back first.
   */
  public void commit() throws IOException {
    if (draft == null || path == null) {
      isCommitted = true;
      return;
    }
    try {
      draft.sync();
      if (replaced != null) {
        requireSafeToReplace(path, draft.file());
      }
      if (exists) {
        draft.replace(terminal::warn);
      } else {
        draft.publish();
      }
    } catch (IOException e) {
      throw blame(e);
    }
    draft = null;
    isCommitted = true;
  }

  private void requireSafeToReplace(Path old, Path successor) throws IOException {
    if (holdsArchive) {
      try {
        ReadBack.check(successor, Runtime.getRuntime().availableProcessors(), mayBeUnfinished);
      } catch (IOException e) {
        throw new IOException(
            "it is left as it is, since its successor does not read back: " + e.getMessage(), e);
      }
    }
    if (Files.exists(old)
        && (Archives.isBeingWritten(old) || !FileState.of(old).equals(replaced))) {
      throw new IOException("it is left as it is, since another program has changed it meanwhile");
    }
  }

  /** Prints a closing line about the output, on standard error if it could end up in the data. */
  public void conclude(String line) throws IOException {
    if (isStream()) {
      terminal.note(name + ": " + line);
    } else {
      terminal.print(name + ": " + line);
    }
  }

  /** Removes what was written and not committed, and sees to the {@link Leftovers}. */
  @Override
  public void close() throws IOException {
    if (draft != null) {
      draft.delete();
    }
    if (path != null && !isStream()) {
      Leftovers.tidy(path, isCommitted, inputs, terminal);
    }
  }
}
