package org.tarn.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.io.ByteSource;
import org.tarn.util.Sha256;

/**
 * Archives that released versions wrote, which every later version must read to the same bits.
 * Nothing regenerates them: if this test fails, the reader is wrong.
 */
class FrozenArchivesTest {
  private static Path folder(String version) {
    return Project.ROOT.resolve("conformance-tests/frozen-" + version);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v1.1"})
  void theyDecodeToTheSameBits(String version) throws IOException {
    assertEquals(List.of(), Project.shortfalls(Corpus.open(folder(version)), Project::dump));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v1.1"})
  void theyKeepEveryRule(String version) throws IOException {
    Corpus frozen = Corpus.open(folder(version));
    for (Case item : frozen.cases()) {
      try (ByteSource archive = ByteSource.of(frozen.input(item))) {
        assertTrue(
            Archives.verify(archive, ReaderOptions.DEFAULT, bytes -> {}).closedCleanly(),
            item.file());
      }
    }
  }

  @Test
  void theyCoverEveryCodec() throws IOException {
    Set<String> missing = Project.codecsMissingFrom(Corpus.open(folder("v1")));
    missing.retainAll(Project.codecsMissingFrom(Corpus.open(folder("v1.1"))));
    assertEquals(Set.of(), missing);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc-parity.tarn", "float-parity-added.tarn", "source-grown-parity.tarn"})
  void theirParityRepairsThem(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder("v1.1").resolve(name));
    byte[] damaged = Files.readAllBytes(folder("v1.1").resolve("damaged").resolve(name));
    assertFalse(Arrays.equals(whole, damaged));
    ByteArrayOutputStream repaired = new ByteArrayOutputStream();
    Archives.repair(ByteSource.of(damaged), repaired, bytes -> {});
    assertArrayEquals(whole, repaired.toByteArray());
  }

  @ParameterizedTest
  @CsvSource({
    "v1, 9087a6eb38a6333875ff99fe2f46d3eeabecbed87188946f4649aee2a7deb30a",
    "v1.1, e9dffe459e4dc93d58a26d6c82ddb960c5f3a45dd6e3fd16a2ea3260e8d6f789",
    "v1.1/damaged, 99d17c4ad0d4ef3614462a3700c52e9ed7a0bf70efe4fe9050185299f990af12"
  })
  void noFileHasChanged(String version, String sha256) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (Stream<Path> files = Files.list(folder(version))) {
      for (String name :
          files
              .filter(Files::isRegularFile)
              .map(file -> file.getFileName().toString())
              .filter(n -> !n.startsWith(".") && !n.equals("README.md"))
              .sorted()
              .toList()) {
        digest.update(Files.readAllBytes(folder(version).resolve(name)));
      }
    }
    assertEquals(sha256, Sha256.finish(digest));
  }
}
