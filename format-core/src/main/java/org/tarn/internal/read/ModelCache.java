package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.work.Memory;

/** The models of a file that can seek: read on demand, and kept while they are in use. */
public final class ModelCache implements ModelSource {
  private final BlockInput input;
  private final CopyFinder copies;
  private final Map<Extent, LoadedModel> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  ModelCache(BlockInput input, CopyFinder copies) {
    this.input = input;
    this.copies = copies;
  }

  @Override
  public synchronized Map<Extent, LoadedModel> load(Collection<Extent> extents) throws IOException {
    Map<Extent, LoadedModel> models = new HashMap<>();
    List<Extent> missing = new ArrayList<>();
    for (Extent extent : extents) {
      LoadedModel model = recent.get(extent);
      if (model == null) {
        missing.add(extent);
      } else {
        models.put(extent, model);
      }
    }
    missing.sort(Comparator.comparingLong(Extent::offset));
    for (BlockInput.Fetched fetched : input.fetch(missing)) {
      LoadedModel model = new LoadedModel(fetched, copies);
      models.put(model.extent(), model);
      recent.put(model.extent(), model);
      weight += weightOf(model.extent());
    }
    for (Iterator<Extent> oldest = recent.keySet().iterator();
        weight > Memory.AHEAD && recent.size() > models.size(); ) {
      weight -= weightOf(oldest.next());
      oldest.remove();
    }
    return models;
  }

  /** A guess at the parsed size, which only the codec knows. */
  private static long weightOf(Extent model) {
    return (1L << 15) + 16L * model.storedLength();
  }
}
