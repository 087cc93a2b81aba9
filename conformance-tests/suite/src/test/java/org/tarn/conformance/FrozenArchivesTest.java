package org.tarn.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codecs;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.io.ByteSource;

/**
 * Archives that version 1.0 wrote, which every later version must read to the same bits. Nothing
 * regenerates them: if this test fails, the reader is wrong.
 */
class FrozenArchivesTest {
  private static final Path FOLDER = Project.ROOT.resolve("conformance-tests/frozen-v1");
  private static final String SHA_256 =
      "9087a6eb38a6333875ff99fe2f46d3eeabecbed87188946f4649aee2a7deb30a";

  @Test
  void theyDecodeToTheSameBits() throws IOException {
    assertEquals(List.of(), Project.shortfalls(Corpus.open(FOLDER), Project::dump));
  }

  @Test
  void theyKeepEveryRule() throws IOException {
    Corpus frozen = Corpus.open(FOLDER);
    for (Case item : frozen.cases()) {
      try (ByteSource archive = ByteSource.of(frozen.input(item))) {
        assertTrue(
            Archives.verify(archive, ReaderOptions.DEFAULT, bytes -> {}).closedCleanly(),
            item.file());
      }
    }
  }

  @Test
  void theyCoverEveryCodecOfVersionOne() throws IOException {
    for (String missing : Project.codecsMissingFrom(Corpus.open(FOLDER))) {
      int id = Codecs.installed().named(missing).id();
      assertTrue((id > 5 && id < 16) || id > 25, missing);
    }
  }

  @Test
  void noFileHasChanged() throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (String name :
          files
              .map(file -> file.getFileName().toString())
              .filter(n -> !n.startsWith("."))
              .sorted()
              .toList()) {
        digest.update(Files.readAllBytes(FOLDER.resolve(name)));
      }
    }
    assertEquals(SHA_256, HexFormat.of().formatHex(digest.digest()));
  }
}
