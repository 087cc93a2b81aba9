package org.tarn.cli.internal.pack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Source;

/** Joins the metadata of an input to that of the archive. Joining it again changes nothing. */
final class Provenance {
  private Provenance() {}

  /** Returns the joined metadata, in which the archive's user keys win over the input's. */
  static Metadata join(Metadata archive, Metadata input) {
    List<Source> sources = new ArrayList<>(archive.sources());
    for (Source source : input.sources()) {
      int unfinished = unfinishedEntry(source, sources);
      if (sources.contains(source) && source.sha256() != null) {
        sources.removeIf(other -> isUnfinished(other, source));
      } else if (unfinished >= 0) {
        sources.set(unfinished, source);
      } else {
        sources.add(source);
      }
    }
    Metadata joined = archive.withSources(sources);
    // Equal steps on different frames are one step; only those within an input add up.
    List<Metadata.Loss> known = new ArrayList<>(archive.losses());
    for (Metadata.Loss loss : input.losses()) {
      joined = known.remove(loss) ? joined : joined.withLoss(loss);
    }
    for (Map.Entry<String, String> key : input.user().entrySet()) {
      if (!joined.user().containsKey(key.getKey())) {
        joined = joined.with(key.getKey(), key.getValue());
      }
    }
    return joined;
  }

  private static int unfinishedEntry(Source source, List<Source> sources) {
    int place = sources.size() - 1;
    while (place >= 0 && !isUnfinished(sources.get(place), source)) {
      place--;
    }
    return place;
  }

  /** Returns whether an entry was made for a file before that was read whole. */
  private static boolean isUnfinished(Source entry, Source file) {
    return entry.sha256() == null
        && entry.name().equals(file.name())
        && entry.format().equals(file.format());
  }
}
