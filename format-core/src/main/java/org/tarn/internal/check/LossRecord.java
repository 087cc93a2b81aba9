package org.tarn.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.tarn.data.FrameRange;
import org.tarn.data.Metadata;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;

/** Writes what a recovery has lost into the metadata of the archive that it makes. */
final class LossRecord {
  private static final String KEY = "frames lost to damage";
  private static final int RANGES_IN_THE_KEY = 10_000;
  private static final int ITEMS_IN_A_LOSS = 20;

  private LossRecord() {}

  /** Says as much as the metadata has room for. */
  static Catalog add(Catalog catalog, Salvage.Result result) {
    Metadata brief = withLosses(catalog.metadata(), result);
    for (Metadata metadata : List.of(withRanges(brief, result.lostFrames()), brief)) {
      if (MetadataJson.fits(catalog.with(metadata))) {
        return catalog.with(metadata);
      }
    }
    return catalog;
  }

  private static Metadata withLosses(Metadata metadata, Salvage.Result result) {
    List<String> items = new ArrayList<>();
    List<FrameRange> frames = result.lostFrames();
    if (!frames.isEmpty()) {
      long count = frames.stream().mapToLong(range -> range.end() - range.start()).sum();
      items.add(
          count + (count == 1 ? " frame (" : " frames (") + list(frames, ITEMS_IN_A_LOSS) + ")");
    }
    if (result.endIsUnknown()) {
      items.add("any frames at the end");
    }
    if (!result.otherLosses().isEmpty()) {
      items.add(list(result.otherLosses(), ITEMS_IN_A_LOSS));
    }
    Metadata recorded = metadata;
    for (String item : items) {
      recorded = recorded.withLoss(Metadata.Loss.dropped("", item + " in recovering from damage"));
    }
    return recorded;
  }

  /** The new archive numbers its frames without gaps, so it says where they were. */
  private static Metadata withRanges(Metadata metadata, List<FrameRange> lost) {
    if (lost.isEmpty()) {
      return metadata;
    }
    String ranges = list(lost, RANGES_IN_THE_KEY);
    String before = metadata.user().get(KEY);
    return metadata.with(KEY, before == null ? ranges : before + "; later " + ranges);
  }

  private static String list(List<?> items, int most) {
    return items.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "))
        + (items.size() > most ? " and more" : "");
  }
}
