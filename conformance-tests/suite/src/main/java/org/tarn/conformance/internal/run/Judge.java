package org.tarn.conformance.internal.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.dump.Request;

/** Decides whether what a reader printed for a case is right, as spec/conformance.md says. */
final class Judge {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();
  private static final List<String> DOCUMENTS = List.of("metadata", "topology", "attachments");
  private static final int LAST_FAULT_STATUS = 3;

  private final Corpus corpus;
  private final Case item;

  Judge(Corpus corpus, Case item) {
    this.corpus = corpus;
    this.item = item;
  }

  Verdict judge(Case.Check check, ReaderUnderTest.Answer answer) throws IOException {
    if (!answer.cutOff().isEmpty()) {
      return Verdict.failed(answer.cutOff());
    }
    String remark = answer.remark();
    Verdict verdict;
    try {
      JsonNode actual = JSON.readTree(answer.output());
      remark = actual.path("message").asText(remark);
      verdict = judge(check, actual, answer.status());
    } catch (JsonProcessingException e) {
      verdict =
          Verdict.failed(
              "it exited with "
                  + answer.status()
                  + " and printed no valid JSON: "
                  + e.getOriginalMessage());
    }
    return verdict.kind() == Verdict.Kind.FAILED && !remark.isEmpty()
        ? Verdict.failed(verdict.detail() + " (it said: " + remark + ")")
        : verdict;
  }

  private Verdict judge(Case.Check check, JsonNode actual, int status) throws IOException {
    if (!actual.isObject()) {
      return Verdict.failed(
          "it exited with "
              + status
              + " and printed "
              + (actual.isMissingNode() ? "nothing" : "no JSON object"));
    }
    boolean gaveUp = actual.has("error") || actual.has("unsupported");
    if (status < 0 || status > (gaveUp ? LAST_FAULT_STATUS : 0)) {
      return Verdict.failed("it exited with " + status);
    }
    Request request = check.request();
    Verdict verdict = compare(corpus.expected(item, check), actual, request);
    if (verdict.kind() != Verdict.Kind.FAILED) {
      return verdict;
    }
    if (!request.isWhole() && (actual.has("unsupported") || ignoresRequest(actual))) {
      return Verdict.lacksOption(featuresOf(request));
    }
    return lacking(actual).orElse(verdict);
  }

  private boolean ignoresRequest(JsonNode actual) throws IOException {
    JsonNode whole = corpus.expected(item, item.checks().get(0));
    return compare(whole, actual, Request.WHOLE).kind() != Verdict.Kind.FAILED;
  }

  private static String featuresOf(Request request) {
    return Stream.of(
            request.frames().isEmpty() ? "" : "seeks",
            request.atoms().isEmpty() ? "" : "atom-subsets",
            request.channels().isEmpty() ? "" : "channel-subsets")
        .filter(feature -> !feature.isEmpty())
        .collect(Collectors.joining(" with "));
  }

  /** Returns the missing feature that explains a wrong answer, if the reader owns up to one. */
  private Optional<Verdict> lacking(JsonNode actual) {
    String error = actual.path("error").asText();
    if (item.isVector() && (error.equals(ErrorClass.NOT_TARN) || actual.has("unsupported"))) {
      return Optional.of(Verdict.lacksOption("vectors"));
    }
    if (item.features().contains(Case.SECOND_COPIES) && error.equals(ErrorClass.CORRUPT)) {
      return Optional.of(Verdict.lacksOption(Case.SECOND_COPIES));
    }
    List<String> codecs =
        item.features().stream()
            .filter(f -> !DOCUMENTS.contains(f) && !f.equals("vectors"))
            .filter(f -> !f.equals(Case.SECOND_COPIES))
            .toList();
    if (error.equals(ErrorClass.UNKNOWN_CODEC) && !codecs.isEmpty()) {
      return Optional.of(new Verdict(Verdict.Kind.LACKS_PROFILE, String.join(" or ", codecs)));
    }
    if (actual.has("unsupported")) {
      return Optional.of(
          new Verdict(Verdict.Kind.LACKS_PROFILE, actual.get("unsupported").asText()));
    }
    boolean missedFault = !item.error().isEmpty() && error.isEmpty() && actual.has("frames");
    return missedFault ? missingDocument(actual) : Optional.empty();
  }

  private Optional<Verdict> missingDocument(JsonNode actual) {
    return DOCUMENTS.stream()
        .filter(key -> item.features().contains(key) && !actual.has(key))
        .findFirst()
        .map(Verdict::lacksOption);
  }

  private Verdict compare(JsonNode expected, JsonNode actual, Request request) {
    if (actual.has("unsupported")) {
      return Verdict.failed("unsupported");
    }
    boolean wentRound = item.avoidable() && !actual.has("error");
    Optional<String> wrongClass = wentRound ? Optional.empty() : differ(expected, actual, "error");
    if (wrongClass.isPresent()) {
      return Verdict.failed(wrongClass.get());
    }
    if (actual.has("error")) {
      return expected.has("frames") ? compareBeforeFault(expected, actual) : Verdict.PASSED;
    }
    List<String> keys =
        new ArrayList<>(item.isVector() ? List.of("count", "values", "crc32c") : List.of("frames"));
    boolean withDocuments = request.isWhole() && !item.isVector() && !wentRound;
    if (withDocuments) {
      keys.add("closed");
      DOCUMENTS.stream().filter(actual::has).forEach(keys::add);
    }
    return keys.stream()
        .flatMap(key -> differ(expected, actual, key).stream())
        .findFirst()
        .map(Verdict::failed)
        .or(() -> withDocuments ? missingDocument(actual) : Optional.empty())
        .orElse(Verdict.PASSED);
  }

  private Verdict compareBeforeFault(JsonNode expected, JsonNode actual) {
    JsonNode intact = expected.path("frames");
    JsonNode given = actual.path("frames");
    for (int i = 0; i < given.size(); i++) {
      Optional<String> difference =
          Difference.first("frames[" + i + "]", intact.path(i), given.path(i));
      if (difference.isPresent()) {
        return Verdict.failed(difference.get());
      }
    }
    boolean heldBack = item.error().equals(ErrorClass.TRUNCATED) && given.size() < intact.size();
    return heldBack ? Verdict.lacksOption("torn-files") : Verdict.PASSED;
  }

  private static Optional<String> differ(JsonNode expected, JsonNode actual, String key) {
    return key.equals("metadata") || key.equals("topology")
        ? Difference.first(
            key,
            Documents.meaning(key, expected.path(key)),
            Documents.meaning(key, actual.path(key)))
        : Difference.first(key, expected.path(key), actual.path(key));
  }
}
