package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;

/**
 * Where pack writes. A new archive is written under its own name, so that what a killed run leaves
 * can be read and completed; one that replaces another takes its place only at the end.
 */
public final class Destination implements Closeable {
  private static final int SIGNATURE_BYTES = 8;

  private final OutputFile output;
  private final @Nullable Path continued;
  private final boolean replacesInput;
  private @Nullable TarnReader existing;
  private @Nullable Path created;
  private long closedLength = -1;
  private boolean discardsOnFailure;

  private Destination(OutputFile output, @Nullable Path continued, boolean replacesInput) {
    this.output = output;
    this.continued = continued;
    this.replacesInput = replacesInput;
  }

  /** Prepares a new archive. With force it may replace an input that is an archive itself. */
  public static Destination fresh(
      String name, boolean force, List<Location> inputs, Terminal terminal) throws IOException {
    List<Location> kept = new ArrayList<>();
    for (Location input : inputs) {
      if (!input.isSameFile(name) || !input.isArchive()) {
        kept.add(input);
      }
    }
    return new Destination(
        OutputFile.forArchive(name, force, kept, terminal), null, kept.size() < inputs.size());
  }

  /** Prepares to continue an archive, or to start it if there is none. */
  public static Destination continuing(String name, List<Location> inputs, Terminal terminal)
      throws IOException {
    OutputFile output = OutputFile.of(name, true, inputs, terminal);
    if (output.isStream()) {
      throw new UsageException("--append needs a file, which " + output.name() + " is not");
    }
    return new Destination(output, output.vacantPath().isPresent() ? null : Path.of(name), false);
  }

  /** Has a failed run remove the archive that it started, which would take others' room. */
  public void discardOnFailure() {
    discardsOnFailure = true;
  }

  boolean discardsOnFailure() {
    return discardsOnFailure;
  }

  /** Returns whether the archive goes to standard output, a pipe or a device. */
  public boolean isStream() {
    return output.isStream();
  }

  /** Returns whether a file is replaced that is not read as an input. */
  public boolean replacesAnother() {
    return continued == null && !replacesInput && !isStream() && output.vacantPath().isEmpty();
  }

  String name() {
    return output.name();
  }

  OutputFile output() {
    return output;
  }

  /** Returns the archive that is continued, as it was before. */
  Optional<TarnReader> existing() throws IOException {
    if (existing == null && continued != null && Files.size(continued) >= SIGNATURE_BYTES) {
      existing = TarnReader.open(continued);
      closedLength = existing.isClosedCleanly() ? Files.size(continued) : -1;
    }
    return Optional.ofNullable(existing);
  }

  TarnWriter open(WriterOptions options) throws IOException {
    if (continued != null) {
      return TarnWriter.append(continued, options);
    }
    Optional<Path> vacant = output.vacantPath();
    if (vacant.isEmpty()) {
      return TarnWriter.create(output.stream(), options);
    }
    TarnWriter writer = TarnWriter.create(vacant.get(), options);
    created = vacant.get();
    return writer;
  }

  /** Ends a run that succeeded. */
  void commit(boolean dataLost) throws IOException {
    if (dataLost && replacesInput) {
      throw new IOException(
          name() + " is left as it is, since data would be lost with it; choose another output");
    }
    output.commit();
  }

  /** Removes the archive if this run started it. */
  void discard() throws IOException {
    if (created != null) {
      Files.deleteIfExists(created);
      created = null;
    }
  }

  /** Returns whether a closed archive was to be continued, and has gained nothing. */
  boolean isAsItWas() {
    return continued != null && continued.toFile().length() == closedLength;
  }

  /** Returns whether what a failed run has written is still there. */
  boolean keepsPartialWork() {
    return created != null || continued != null;
  }

  @Override
  public void close() throws IOException {
    try (output) {
      if (existing != null) {
        existing.close();
      }
    }
  }
}
