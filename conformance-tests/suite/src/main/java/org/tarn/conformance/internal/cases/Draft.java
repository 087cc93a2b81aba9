package org.tarn.conformance.internal.cases;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Profile;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.CodecVector;
import org.tarn.conformance.internal.dump.JsonLines;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.Content;
import org.tarn.conformance.internal.writer.Payload;

/** A case while it is being described. */
final class Draft {
  private final String name;
  private final String section;
  private final ArchiveBuilder archive;
  private final Set<String> features = new LinkedHashSet<>();
  private final List<String> rules = new ArrayList<>();
  private final List<Request> requests = new ArrayList<>();
  private String error = "";
  private boolean avoidable;
  private boolean forReaders = true;
  private List<Payload> vectors = List.of();

  Draft(String name, String section, ArchiveBuilder archive) {
    this.name = name;
    this.section = section;
    this.archive = archive;
  }

  Draft rule(String id) {
    rules.add(id);
    return this;
  }

  /** Names the optional feature without which a reader sees nothing of the case. */
  Draft needs(String feature) {
    features.add(feature);
    return this;
  }

  Draft error(String errorClass) {
    error = errorClass;
    return this;
  }

  /** Lets a reader that never uses the damaged block give every frame instead. */
  Draft avoidable() {
    avoidable = true;
    return this;
  }

  /** Has a reader with that feature give the whole file, though a verifier finds it corrupt. */
  Draft readFromCopies() {
    return needs(Case.SECOND_COPIES);
  }

  Draft onlyForVerifiers() {
    forReaders = false;
    return this;
  }

  Draft seek(String frames) {
    return ask(frames, "", "");
  }

  /** Adds a request that a reader must answer without an error. */
  Draft ask(String frames, String atoms, String channels) {
    requests.add(new Request(frames, atoms, channels));
    return this;
  }

  Draft withVectors(List<Payload> payloads) {
    vectors = payloads;
    return this;
  }

  /** Adds the case's files to a folder's, and its lines to the manifest's. */
  void finish(Map<String, byte[]> files, List<Case> cases) {
    Content content = archive.content();
    List<Case.Check> checks = new ArrayList<>();
    if (forReaders) {
      checks.add(new Case.Check(Request.WHOLE, expect(name, wholeFile(content), files)));
    }
    for (Request request : requests) {
      checks.add(
          new Case.Check(
              request, expect(name + "." + checks.size(), content.expected(request), files)));
    }
    files.put(name + ".tarn", archive.toBytes());
    cases.add(line(name + ".tarn", checks));
    for (int i = 0; i < vectors.size(); i++) {
      String file = name + (i == 0 ? "" : "." + (i + 1)) + CodecVector.SUFFIX;
      ObjectNode values = error.isEmpty() ? CanonicalJson.vector(vectors.get(i).tile()) : null;
      files.put(file, vectors.get(i).toVector());
      cases.add(line(file, List.of(new Case.Check(Request.WHOLE, expect(file, values, files)))));
    }
  }

  private @Nullable ObjectNode wholeFile(Content content) {
    if (error.isEmpty() || features.contains(Case.SECOND_COPIES)) {
      return content.expected(Request.WHOLE);
    }
    if (!vectors.isEmpty()) {
      return null;
    }
    return (avoidable
            ? content.expected(Request.WHOLE).retain("frames")
            : content.expectedBeforeDamage())
        .put("error", error);
  }

  private static String expect(String stem, @Nullable ObjectNode json, Map<String, byte[]> files) {
    if (json == null) {
      return "";
    }
    files.put(stem + ".json", JsonLines.of(json));
    return stem + ".json";
  }

  private Case line(String file, List<Case.Check> checks) {
    Content content = archive.content();
    List<Codec> codecs = Case.codecsToDeclare(content.codecs().stream());
    List<String> needs = new ArrayList<>(codecs.stream().map(Codec::name).toList());
    needs.addAll(file.endsWith(CodecVector.SUFFIX) ? List.of("vectors") : features);
    Profile profile = Case.profileOf(codecs);
    return new Case(
        file, profile, needs, section, rules, error, avoidable, content.encoders(), checks);
  }
}
