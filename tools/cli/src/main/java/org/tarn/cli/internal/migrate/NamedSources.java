package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.FileState;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.io.NotTarnException;
import org.tarn.io.TruncatedException;
import org.tarn.util.Sha256;

/** The inputs of one pack, to be removed once its archive is written. */
public final class NamedSources {
  private final Map<Path, FileState> states = new LinkedHashMap<>();
  private final Terminal terminal;

  /** Notes how the inputs are before they are read. */
  public NamedSources(List<Location> inputs, Terminal terminal) throws IOException {
    this.terminal = terminal;
    for (Location input : inputs) {
      Path file =
          input
              .file()
              .orElseThrow(
                  () ->
                      new UsageException(
                          "--remove-sources removes only files, which "
                              + input.name()
                              + " is not"));
      if (input.isArchive()) {
        terminal.warn(file + " is not removed: it is an archive, whose bytes are not restored");
      } else {
        states.put(file, FileState.of(file));
      }
    }
  }

  /**
   * Refuses to replace an archive that restores a file which is not among the inputs. An earlier
   * run may have removed it, and a pattern such as md*.xtc then leaves it out without a word.
   */
  public void requireAllOf(Path replaced) throws IOException {
    List<StoredSource> absent = new ArrayList<>();
    try (TarnReader archive = TarnReader.open(replaced)) {
      absent.addAll(Sources.of(archive).list());
    } catch (NotTarnException | TruncatedException holdsNothing) {
      return;
    }
    absent.removeIf(source -> source.state() != StoredSource.State.RESTORABLE);
    for (Path file : states.keySet()) {
      if (!absent.isEmpty()) {
        Optional<String> hash = Optional.of(Sha256.of(out -> Files.copy(file, out)));
        absent.removeIf(old -> old.sha256().equals(hash) || old.restoredSha256().equals(hash));
      }
    }
    if (!absent.isEmpty()) {
      throw new IOException(
          replaced
              + " may be the only copy of "
              + absent.get(0).name()
              + ", which no input equals; give --append in place of --force, or remove it first");
    }
  }

  /** Removes those that the archive restores, and returns false if one has failed a check. */
  public boolean remove(Path archive, int threads) throws IOException {
    boolean allPassed = true;
    try (SourceRemover remover = new SourceRemover(archive, threads)) {
      for (Map.Entry<Path, FileState> source : states.entrySet()) {
        String file = source.getKey().toString();
        try {
          Optional<String> stays = remover.remove(source.getKey(), source.getValue());
          stays.ifPresent(why -> terminal.warn(file + " is not removed: " + why));
          if (stays.isEmpty()) {
            terminal.print(file + ": removed");
          }
        } catch (IOException e) {
          terminal.note("tarn: " + file + " is not removed: " + Errors.describe(e));
          allPassed = false;
        }
      }
    }
    return allPassed;
  }
}
