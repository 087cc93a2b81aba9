package org.tarn.conformance.internal.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tarn.conformance.internal.dump.CanonicalJson;

/** A folder of cases, as its manifest lists them. */
public record Corpus(Path folder, List<Case> cases) {
  public static final String MANIFEST = "manifest.json";
  private static final ObjectMapper JSON = new ObjectMapper();

  public static Corpus open(Path folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(MANIFEST))) {
      throw new IOException(folder + " is not a corpus: it has no " + MANIFEST);
    }
    JsonNode manifest = JSON.readTree(Files.readAllBytes(folder.resolve(MANIFEST)));
    return new Corpus(folder, manifest.path("cases").valueStream().map(Case::of).toList());
  }

  /** Returns the manifest of some cases. A line for each lets git merge additions. */
  public static byte[] manifest(List<Case> cases) {
    return cases.stream()
        .map(item -> item.toJson().toString())
        .collect(Collectors.joining(",\n", "{\"version\":1,\"cases\":[\n", "\n]}\n"))
        .getBytes(UTF_8);
  }

  public Corpus only(Predicate<Case> wanted) {
    return new Corpus(folder, cases.stream().filter(wanted).toList());
  }

  public Path input(Case item) {
    return folder.resolve(item.file());
  }

  public JsonNode expected(Case item, Case.Check check) throws IOException {
    return check.expected().isEmpty()
        ? CanonicalJson.object().put("error", item.error())
        : JSON.readTree(Files.readAllBytes(folder.resolve(check.expected())));
  }
}
