package org.tarn.cli.internal.restore;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.PlainNames;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.util.Spelling;

/** Writes the sources of one archive after another. A source that fails does not stop the rest. */
public final class Restorer {
  private static final int FEWEST_HASH_DIGITS = 8;

  private final Optional<String> folder;
  private final List<String> wanted;
  private final boolean force;
  private final int threads;
  private final Terminal terminal;
  private final Set<String> seen = new LinkedHashSet<>();

  /** The names that this run has given in each folder, so that no source replaces another. */
  private final Map<Path, PlainNames> given = new HashMap<>();

  /**
   * Takes the options.
   *
   * @param folder where to write, or {@code -}; nothing to write beside each archive
   * @param wanted the names or hashes of the sources, or none for all
   */
  public Restorer(
      Optional<String> folder, List<String> wanted, boolean force, int threads, Terminal terminal) {
    this.folder = folder;
    this.wanted = wanted;
    this.force = force;
    this.threads = threads;
    this.terminal = terminal;
  }

  /** Restores an archive's sources, in a subfolder of the output. Returns an {@link ExitCode}. */
  public int restore(Location location, Path subfolder) throws IOException {
    try (ArchiveFile archive = ArchiveFile.open(location, threads)) {
      archive.report(terminal);
      Sources sources = Sources.of(archive.reader());
      List<StoredSource> all = SourceCheck.current(sources, archive);
      all.forEach(source -> seen.addAll(List.of(source.name(), source.fileName())));
      List<StoredSource> chosen = new ArrayList<>();
      long earlierStates = 0;
      for (StoredSource source : sources.list()) {
        List<String> hashes = wanted.stream().filter(word -> isHashOf(source, word)).toList();
        seen.addAll(hashes);
        boolean isEarlier = source.state() == StoredSource.State.SUPERSEDED;
        if (!hashes.isEmpty() || (isNamed(source) && !isEarlier)) {
          chosen.add(source);
        } else if (isNamed(source) && source.size().isPresent()) {
          earlierStates++;
        }
      }
      if (folder.equals(Optional.of("-")) && chosen.size() > 1) {
        throw new UsageException(
            "standard output takes one source; name it with --source, which also takes its SHA-256");
      }
      if (earlierStates > 0) {
        terminal.warn(
            archive.name()
                + ": left out "
                + Figures.count(earlierStates, "earlier state")
                + " of what has grown since; --source takes the SHA-256 that info gives");
      }
      boolean failed = false;
      // The part that an unfinished archive lacks may have named more sources.
      boolean lacksBytes = !archive.reader().isClosedCleanly();
      for (StoredSource source : chosen) {
        try {
          if (source.state() == StoredSource.State.NOT_RESTORABLE) {
            sources.check(source); // Throws the reason before anything is created.
          }
          write(sources, source, output(source, location, subfolder));
          lacksBytes |= SourceCheck.warnOfLack(source, archive, terminal);
        } catch (IOException e) {
          terminal.note("tarn: " + SourceCheck.describe(e, archive));
          failed = true;
        }
      }
      return failed ? ExitCode.FAILED : ExitCode.done(lacksBytes);
    }
  }

  private static boolean isHashOf(StoredSource source, String word) {
    return word.length() >= FEWEST_HASH_DIGITS
        && source.sha256().filter(hash -> hash.startsWith(word)).isPresent();
  }

  private boolean isNamed(StoredSource source) {
    return wanted.isEmpty() || wanted.contains(source.name()) || wanted.contains(source.fileName());
  }

  private OutputFile output(StoredSource source, Location archive, Path subfolder)
      throws IOException {
    if (folder.equals(Optional.of("-"))) {
      return OutputFile.of("-", force, List.of(), terminal);
    }
    Path target = folder.map(name -> Path.of(name).resolve(subfolder)).orElseGet(archive::folder);
    if (!Files.isDirectory(target)) {
      Files.createDirectories(target);
    }
    PlainNames names = given.computeIfAbsent(target.toRealPath(), key -> PlainNames.ofSources());
    Path file = names.place(source.fileName(), target);
    if (force && isArchive(file)) {
      throw new IOException(
          file + " is an archive, which no source replaces; choose another folder");
    }
    String name = file.toString();
    return OutputFile.of(name.equals("-") ? "./-" : name, force, List.of(archive), terminal);
  }

  private boolean isArchive(Path file) {
    try {
      return Location.of(file, terminal).isArchive();
    } catch (IOException absentOrUnreadable) {
      return false;
    }
  }

  private void write(Sources sources, StoredSource source, OutputFile output) throws IOException {
    try (output) {
      try (Progress progress = new Progress(terminal, "restoring", source.size().orElse(0));
          OutputStream out = output.stream(progress::update)) {
        sources.restore(source, out);
      }
      if (!output.isStream() && source.modified().isPresent()) {
        Files.setLastModifiedTime(output.draft(), FileTime.from(source.modified().get()));
      }
      output.commit();
    }
    output.conclude(SourceCheck.proven("restored", source));
  }

  /** Refuses a name that no archive had, since it may be misspelt. */
  public void requireNamesFound() {
    for (String name : wanted) {
      if (!seen.contains(name)) {
        throw new UsageException(
            "--source: there is no source " + Spelling.withChoices(name, seen));
      }
    }
  }
}
