package org.tarn.cli.internal.info;

import static org.tarn.cli.internal.io.Json.object;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Metadata;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;

/**
 * A source as the metadata names it, and what its recipe says.
 *
 * @param stored nothing if the recipes were not looked for
 */
record SourceFacts(Metadata.Source named, Optional<StoredSource> stored) {
  /** Finding the recipes takes a read for each frame set. */
  static List<SourceFacts> of(TarnReader reader, boolean findsRecipes) throws IOException {
    List<StoredSource> stored = findsRecipes ? Sources.of(reader).list() : List.of();
    Map<List<Object>, StoredSource> byFile = new HashMap<>();
    for (StoredSource source : stored) {
      byFile.put(List.of(source.name(), source.sha256()), source);
      byFile.putIfAbsent(List.of(source.name(), Optional.empty()), source);
    }
    List<SourceFacts> facts = new ArrayList<>();
    for (Metadata.Source named : reader.metadata().sources()) {
      List<Object> file = List.of(named.name(), Optional.ofNullable(named.sha256()));
      facts.add(new SourceFacts(named, Optional.ofNullable(byFile.get(file))));
    }
    return facts;
  }

  /** Returns whether it can be restored, and if not why. */
  String verdict() {
    if (stored.isEmpty()) {
      return "not looked up; --exact says whether it can be restored";
    }
    StoredSource source = stored.get();
    return switch (source.state()) {
      case RESTORABLE ->
          "restorable"
              + (source.sha256().equals(source.restoredSha256()) ? ": " : " decompressed: ")
              + Figures.bytes(source.size().orElseThrow())
              + source.modified().map(time -> ", modified " + seconds(time)).orElse("")
              + (source.reason().isEmpty() ? "" : "; " + source.reason());
      case BY_EXPORT -> "no recipe; verify --sources finds out whether an export gives its bytes";
      case SUPERSEDED -> "an earlier state: " + source.reason();
      case NOT_RESTORABLE -> "not restorable: " + source.reason();
    };
  }

  private static Instant seconds(Instant time) {
    return Instant.ofEpochSecond(time.getEpochSecond());
  }

  Object json() {
    var json = object("name", named.name(), "format", named.format());
    json.put("sha256", named.sha256());
    json.put("properties", named.properties());
    json.put("restorable", stored.map(source -> source.state() == StoredSource.State.RESTORABLE));
    json.put("state", stored.map(source -> Summary.label(source.state())));
    json.put("reason", stored.map(StoredSource::reason).filter(reason -> !reason.isEmpty()));
    json.put("bytes", stored.flatMap(source -> source.size().stream().boxed().findAny()));
    json.put("modified", stored.flatMap(StoredSource::modified).map(Instant::toString));
    json.put("restored_sha256", stored.flatMap(StoredSource::restoredSha256));
    return json;
  }
}
