package org.tarn.internal.check;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.LoadedModel;
import org.tarn.internal.read.PassingModels;
import org.tarn.internal.read.TileDecoder;
import org.tarn.internal.work.Memory;
import org.tarn.io.CorruptException;
import org.tarn.io.UnknownCodecException;
import org.tarn.util.Workers;

/** Decodes every tile on the workers and throws the values away. */
final class TileChecks {
  private final BlockInput input;
  private final TileDecoder decoder;
  private final PassingModels models;
  private final Workers workers;
  private final ArrayDeque<Running> running = new ArrayDeque<>();
  private long runningBytes;
  private @Nullable UnknownCodecException firstSkipped;

  private record Running(CompletableFuture<Boolean> done, long bytes) {}

  TileChecks(BlockInput input, TileDecoder decoder, PassingModels models, Workers workers) {
    this.input = input;
    this.decoder = decoder;
    this.models = models;
    this.workers = workers;
  }

  void check(FrameSet set) throws IOException {
    models.enter(set);
    Map<Extent, LoadedModel> listed = models.load(List.of());
    for (ModelReference reference : set.models()) {
      if (Objects.requireNonNull(listed.get(reference.extent())).stored().id() != reference.id()) {
        throw new CorruptException(
            input.name(), set.table().offset(), "the frame table lists a model under a wrong id");
      }
    }
    for (TileEntry tile : set.tiles()) {
      BlockInput.Fetched fetched = input.fetch(List.of(tile.extent())).get(0);
      LoadedModel model = tile.model() == null ? null : listed.get(tile.model().extent());
      Workers.Job<Boolean> job =
          () -> {
            Block block = fetched.check(BlockKind.TILE);
            decoder.recycle(tile, decoder.decode(block, tile, set.columns(), model));
            return true;
          };
      long bytes = tile.extent().storedLength() + Long.BYTES * tile.run().values(tile.atoms());
      running.add(new Running(workers.submit(job), bytes));
      runningBytes += bytes;
      while (running.size() > 32 * (workers.threads() - 1) || runningBytes > Memory.AHEAD) {
        awaitOldest();
      }
    }
  }

  void drain() throws IOException {
    while (!running.isEmpty()) {
      awaitOldest();
    }
  }

  private void awaitOldest() throws IOException {
    Running oldest = running.removeFirst();
    runningBytes -= oldest.bytes();
    try {
      workers.await(oldest.done());
    } catch (UnknownCodecException e) {
      skipped(e);
    } catch (IOException e) {
      running.clear();
      throw e;
    }
  }

  /** A missing codec is reported last, so that it cannot hide damage. */
  void skipped(UnknownCodecException missing) {
    firstSkipped = firstSkipped == null ? missing : firstSkipped;
  }

  void requireAllDecoded() throws UnknownCodecException {
    if (firstSkipped != null) {
      throw firstSkipped;
    }
  }
}
