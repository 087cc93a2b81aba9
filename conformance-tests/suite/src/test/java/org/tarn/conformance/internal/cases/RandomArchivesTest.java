package org.tarn.conformance.internal.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codecs;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.corpus.Recorder;
import org.tarn.io.ByteSource;

class RandomArchivesTest {
  @TempDir Path folder;

  @Test
  void consecutiveSeedsGiveValidArchivesOfEveryCodec() throws IOException {
    int codecs = Codecs.installed().all().size();
    // Two each, since a lossy codec may refuse every tile of one.
    Corpus corpus = RandomArchives.write(folder, 2 * codecs, 1);
    for (Case item : corpus.cases()) {
      try (ByteSource archive = ByteSource.of(corpus.input(item))) {
        assertTrue(Archives.verify(archive, ReaderOptions.DEFAULT, bytes -> {}).frames() > 0);
      }
    }
    assertEquals(Set.of(), Project.codecsMissingFrom(corpus));
    assertEquals(List.of(), Project.shortfalls(Corpus.open(folder), Project::dump));
  }

  @Test
  void aSeedGivesTheSameArchiveAloneOrAmongOthers() throws IOException {
    Corpus alone = RandomArchives.write(folder.resolve("alone"), 1, 4);
    Corpus both = RandomArchives.write(folder.resolve("both"), 2, 3);
    assertEquals(
        -1, Files.mismatch(alone.input(alone.cases().get(0)), both.input(both.cases().get(1))));
  }

  @Test
  void aCorpusIsNeverRecordedOver() throws IOException {
    RandomArchives.write(folder, 1, 0);
    assertThrows(IOException.class, () -> Recorder.record(folder));
  }
}
