package org.tarn.conformance.internal.corpus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.CodecVector;
import org.tarn.conformance.internal.dump.Request;

/**
 * A line of the manifest. spec/conformance.md describes the keys; a text is empty where its key is
 * left out.
 */
public record Case(
    String file,
    Profile profile,
    List<String> features,
    String section,
    List<String> rules,
    String error,
    boolean avoidable,
    String encoder,
    List<Check> checks) {
  /** The optional feature of going round damage by a second copy. */
  public static final String SECOND_COPIES = "second-copies";

  /**
   * One run of a reader.
   *
   * @param expected the file of expected JSON; empty if only the error is expected
   */
  public record Check(Request request, String expected) {}

  /** Returns the codecs that count among a case's features: the installed ones but raw. */
  public static List<Codec> codecsToDeclare(Stream<Integer> ids) {
    return ids.distinct()
        .sorted()
        .filter(id -> id > 0)
        .flatMap(id -> Codecs.installed().byId(id).stream())
        .toList();
  }

  public boolean isVector() {
    return file.endsWith(CodecVector.SUFFIX);
  }

  ObjectNode toJson() {
    ObjectNode json = CanonicalJson.object().put("file", file).put("profile", profile.toString());
    features.forEach(json.putArray("features")::add);
    rules.forEach(json.put("section", section).putArray("rules")::add);
    json.put("error", error).put("encoder", encoder);
    if (avoidable) {
      json.put("avoidable", true);
    }
    ArrayNode list = json.putArray("checks");
    for (Check check : checks) {
      Request request = check.request();
      ObjectNode item =
          list.addObject().put("frames", request.frames()).put("atoms", request.atoms());
      dropEmptyTexts(item.put("channels", request.channels()).put("expected", check.expected()));
    }
    dropEmptyTexts(json);
    return json;
  }

  static Case of(JsonNode json) {
    List<Check> checks = new ArrayList<>();
    for (JsonNode item : json.path("checks")) {
      Request request =
          new Request(text(item, "frames"), text(item, "atoms"), text(item, "channels"));
      checks.add(new Check(request, text(item, "expected")));
    }
    return new Case(
        text(json, "file"),
        Profile.named(text(json, "profile")),
        json.path("features").valueStream().map(JsonNode::asText).toList(),
        text(json, "section"),
        json.path("rules").valueStream().map(JsonNode::asText).toList(),
        text(json, "error"),
        json.path("avoidable").asBoolean(),
        text(json, "encoder"),
        checks);
  }

  private static String text(JsonNode json, String key) {
    return json.path(key).asText();
  }

  private static void dropEmptyTexts(ObjectNode json) {
    json.removeIf(value -> value.isTextual() && value.asText().isEmpty());
  }

  /** Returns the smallest profile that has these codecs. A private one counts as full. */
  public static Profile profileOf(List<Codec> codecs) {
    return codecs.stream()
        .map(codec -> Profile.of(codec.id()).orElse(Profile.FULL))
        .max(Comparator.naturalOrder())
        .orElse(Profile.STANDARD);
  }
}
