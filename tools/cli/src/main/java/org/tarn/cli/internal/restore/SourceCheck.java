package org.tarn.cli.internal.restore;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.NamedOutputStream;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.formats.RestoreException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;

/** Rebuilds an archive's sources without writing them, and says of each how that went. */
public final class SourceCheck {
  private SourceCheck() {}

  /** Returns an {@link ExitCode}. */
  public static int run(ArchiveFile archive, Terminal terminal) throws IOException {
    Sources sources = Sources.of(archive.reader());
    boolean allRight = true;
    boolean lacksBytes = false;
    for (StoredSource source : current(sources, archive)) {
      try {
        try (Progress progress = new Progress(terminal, "rebuilding", source.size().orElse(0))) {
          sources.restore(
              source, new NamedOutputStream(OutputStream.nullOutputStream(), "", progress::update));
        }
        terminal.print(archive.name() + ": " + source.name() + ": " + proven("OK", source));
        lacksBytes |= warnOfLack(source, archive, terminal);
      } catch (RestoreException e) {
        terminal.note("tarn: " + describe(e, archive));
        allRight = false;
      }
    }
    return allRight ? ExitCode.done(lacksBytes) : ExitCode.FAILED;
  }

  /** Returns whether a source that came out with its hash had bytes that the hash leaves out. */
  static boolean warnOfLack(StoredSource source, ArchiveFile archive, Terminal terminal) {
    boolean lacks = source.state() == StoredSource.State.RESTORABLE && !source.reason().isEmpty();
    if (lacks) {
      terminal.warn(archive.name() + ": " + source.name() + ": " + source.reason());
    }
    return lacks;
  }

  /** Returns the sources as they last were. An archive that names none has nothing to prove. */
  static List<StoredSource> current(Sources sources, ArchiveFile archive) throws IOException {
    if (sources.list().isEmpty()) {
      throw new IOException(archive.name() + " names no source: a program wrote its frames");
    }
    return sources.list().stream()
        .filter(source -> source.state() != StoredSource.State.SUPERSEDED)
        .toList();
  }

  static String proven(String verdict, StoredSource source) {
    return verdict
        + (source.size().isPresent() ? ", " + Figures.bytes(source.size().getAsLong()) : "")
        + (source.sha256().equals(source.restoredSha256()) ? "" : " decompressed")
        + (source.state() == StoredSource.State.BY_EXPORT ? " by export" : "")
        + ", with the same SHA-256";
  }

  static String describe(IOException failure, ArchiveFile archive) {
    return (failure instanceof RestoreException ? archive.name() + ": " : "")
        + Errors.describe(failure);
  }
}
