package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.tarn.TarnReader;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.util.Sha256;

/** The archives of version 1.1 give back their sources, whose hashes were taken from the files. */
class FrozenSourcesTest {
  private static final Path FOLDER = Run.ROOT.resolve("conformance-tests/frozen-v1.1");

  @Test
  void everySourceIsRestoredToItsHash() throws IOException {
    Set<String> restored = new TreeSet<>();
    try (DirectoryStream<Path> archives = Files.newDirectoryStream(FOLDER, "*.tarn")) {
      for (Path archive : archives) {
        try (TarnReader reader = TarnReader.open(archive)) {
          Sources sources = Sources.of(reader);
          for (StoredSource source : sources.list()) {
            if (source.state() == StoredSource.State.RESTORABLE) {
              String hash = Sha256.of(out -> sources.restore(source, out));
              restored.add(hash + "  " + archive.getFileName() + "/" + source.fileName());
            }
          }
        }
      }
    }
    assertEquals(new TreeSet<>(Files.readAllLines(FOLDER.resolve("restored.sha256"))), restored);
  }
}
