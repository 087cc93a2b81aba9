package org.tarn.internal.write;

import java.util.Optional;
import org.tarn.data.Metadata.Loss;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.read.OpenArchive;

/** What a copy has to say of an archive that is cut or damaged after its last whole frame set. */
final class TornEnd {
  private TornEnd() {}

  /** Returns the archive's catalog, with a loss if its end is torn. */
  static Catalog recordedIn(OpenArchive source) {
    Catalog catalog = source.catalog();
    if (source.directory().tailDamage() == null) {
      return catalog;
    }
    String name = source.input().name().replaceFirst(".*[/\\\\]", "");
    Loss loss = Loss.cutEnd(name, source.index().frameCount());
    return catalog.with(catalog.metadata().withLoss(loss));
  }

  static Optional<String> warning(OpenArchive source) {
    return Optional.ofNullable(source.directory().tailDamage())
        .map(damage -> damage.getMessage() + "; " + frames(source) + " before it can be read");
  }

  private static String frames(OpenArchive source) {
    long count = source.index().frameCount();
    return count + (count == 1 ? " frame" : " frames");
  }
}
