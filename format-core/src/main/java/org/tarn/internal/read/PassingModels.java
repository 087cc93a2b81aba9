package org.tarn.internal.read;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.work.Memory;
import org.tarn.io.CorruptException;

/** The models of a stream: those that the last frame table lists, and those met since. */
public final class PassingModels implements ModelSource {
  private static final int OVERHEAD_PER_MODEL = 400;

  private final BlockInput input;
  private Map<Extent, LoadedModel> held = new HashMap<>();
  private long heldBytes;

  public PassingModels(BlockInput input) {
    this.input = input;
  }

  public LoadedModel add(BlockHeader header) throws IOException {
    heldBytes += OVERHEAD_PER_MODEL + header.storedLength();
    Memory.require(2 * heldBytes, input.name(), "the run of models", header.offset());
    LoadedModel model = new LoadedModel(input.fetch(List.of(Extent.of(header))).get(0));
    held.put(model.extent(), model);
    return model;
  }

  /** Drops the models that a set does not list, since no later set can. */
  public void enter(FrameSet set) throws CorruptException {
    Map<Extent, LoadedModel> listed = new HashMap<>();
    heldBytes = 0;
    for (ModelReference reference : set.models()) {
      LoadedModel model = held.get(reference.extent());
      if (model == null) {
        throw new CorruptException(
            input.name(),
            set.table().offset(),
            "the frame table lists a model that is neither new nor listed by the table before it");
      }
      if (listed.put(reference.extent(), model) == null) {
        heldBytes += OVERHEAD_PER_MODEL + reference.extent().storedLength();
      }
    }
    held = listed;
  }

  @Override
  public Map<Extent, LoadedModel> load(Collection<Extent> extents) {
    return Map.copyOf(held);
  }
}
