package org.tarn.internal.read;

import java.io.IOException;
import java.util.Collection;
import java.util.Map;
import org.tarn.internal.layout.Extent;

/** Where the models that tiles name come from. */
public interface ModelSource {
  Map<Extent, LoadedModel> load(Collection<Extent> extents) throws IOException;
}
