package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.formats.RestoreException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;

/** The restorer against the corpus, whose attachments hold what each source has to come out as. */
class RecipeCorpusTest {
  static List<Path> cases() throws IOException {
    List<Path> cases = new ArrayList<>();
    Path corpus = Run.ROOT.resolve("conformance-tests/corpus");
    try (DirectoryStream<Path> files = Files.newDirectoryStream(corpus, "06??-recipe-*.tarn")) {
      files.forEach(cases::add);
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aSourceComesOutAsItsAttachmentOrIsRefused(Path file) throws IOException {
    try (TarnReader reader = TarnReader.open(file)) {
      Map<String, byte[]> expected = new HashMap<>();
      for (Attachment attachment : reader.attachments()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        reader.extract(attachment, bytes);
        expected.put(attachment.name(), bytes.toByteArray());
      }
      Sources sources = Sources.of(reader);
      assertFalse(sources.list().isEmpty());
      for (StoredSource source : sources.list()) {
        byte[] bytes = expected.remove(source.name());
        if (bytes == null) {
          String refusal =
              assertThrows(RestoreException.class, () -> sources.check(source)).getMessage();
          assertEquals(
              file.toString().contains("wrong-hash"), refusal.contains("SHA-256"), refusal);
        } else {
          ByteArrayOutputStream restored = new ByteArrayOutputStream();
          sources.restore(source, restored);
          assertArrayEquals(bytes, restored.toByteArray());
        }
      }
      assertEquals(Set.of(), expected.keySet());
    }
  }
}
