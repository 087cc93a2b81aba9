package org.tarn.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.TarnStreamReader;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.conformance.internal.run.ReaderUnderTest;
import org.tarn.data.Frame;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/** The library against the corpus. The build measures decoder coverage from this test alone. */
class CorpusTest {
  private static final Corpus ARCHIVES = Project.CORPUS.only(item -> !item.isVector());

  @Test
  void theSeekingReaderPassesEveryCheck() throws IOException {
    assertEquals(List.of(), Project.shortfalls(Project.CORPUS, Project::dump));
  }

  @Test
  void theSeekingReaderPassesWithSeveralThreads() throws IOException {
    ReaderOptions threads = ReaderOptions.DEFAULT.withThreads(3);
    assertEquals(
        List.of(),
        Project.shortfalls(
            ARCHIVES, (file, request) -> Project.dump(ByteSource.of(file), request, threads)));
  }

  @Test
  void theStreamReaderLacksOnlySeeksAndDocuments() throws IOException {
    List<String> shortfalls = Project.shortfalls(ARCHIVES, CorpusTest::stream);
    String lacking =
        "(?s).*LACKS_OPTION, detail=(seeks.*|metadata|topology|attachments|second-copies)]";
    assertEquals(List.of(), shortfalls.stream().filter(line -> !line.matches(lacking)).toList());
  }

  @Test
  void theVerifierPassesValidFilesAndNamesTheClassOfEveryOther() throws IOException {
    List<String> wrong = new ArrayList<>();
    for (Case item : ARCHIVES.cases()) {
      ObjectNode found = CanonicalJson.object();
      try (ByteSource source = ByteSource.of(ARCHIVES.input(item))) {
        Archives.verify(source, ReaderOptions.DEFAULT, bytes -> {});
      } catch (TarnException fault) {
        found = ErrorClass.report(fault);
      }
      if (found.has("unsupported") || !found.path("error").asText().equals(item.error())) {
        wrong.add("\n" + item.file() + ": expected '" + item.error() + "', got " + found);
      }
    }
    assertEquals(List.of(), wrong);
  }

  private static ReaderUnderTest.Answer stream(Path file, Request request) throws IOException {
    ObjectNode json = CanonicalJson.object();
    ArrayNode frames = json.putArray("frames");
    if (!request.frames().isEmpty()) {
      return new ReaderUnderTest.Answer("{\"unsupported\":\"seeks\"}", 0, "", "");
    }
    try (TarnStreamReader reader =
        TarnStreamReader.open(
            Files.newInputStream(file),
            file.toString(),
            request.selection(),
            ReaderOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); ) {
        frames.add(CanonicalJson.frame(frame));
      }
      json.put("closed", reader.isClosedCleanly());
    } catch (TarnException fault) {
      json.setAll(ErrorClass.report(fault));
    }
    return new ReaderUnderTest.Answer(json.toString(), 0, "", "");
  }
}
