package org.tarn.internal.write;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.work.Memory;
import org.tarn.util.Workers;

/**
 * Encodes full frame sets on the workers and writes them in order. The thread that finishes a set's
 * last tile writes it, so a set reaches the file even if no further frame ever comes.
 */
final class SetPipeline {
  private final ArchiveOutput output;
  private final Workers workers;
  private final ArrayDeque<InFlight> inFlight = new ArrayDeque<>();
  private long inFlightBytes;

  private record InFlight(CompletableFuture<Boolean> written, long bytes) {}

  SetPipeline(ArchiveOutput output, Workers workers) {
    this.output = output;
    this.workers = workers;
  }

  /** The catalog is taken after planning, when the codecs' promises cover this set. */
  void submit(SetBuffer.Sealed set, Supplier<Catalog> catalogs, boolean urgent) throws IOException {
    RunPlanner planner = new RunPlanner(set.columns(), workers);
    set.runs().forEach((encoding, runs) -> runs.forEach(r -> planner.plan(r.toRawRun(), encoding)));
    List<TiledRun<CompletableFuture<List<EncodedTile>>>> planned = planner.planned();
    Catalog catalog = catalogs.get();

    List<CompletableFuture<?>> needed = new ArrayList<>();
    planned.forEach(run -> needed.addAll(run.tiles()));
    if (!inFlight.isEmpty()) {
      needed.add(inFlight.getLast().written());
    }
    Workers.Job<Boolean> write =
        () -> {
          set.runs().values().forEach(runs -> runs.forEach(RunBuffer::recycle));
          output.describe(catalog, urgent);
          output.writeSet(set.columns(), planned.stream().map(SetPipeline::joined).toList());
          return true;
        };
    CompletableFuture<Boolean> written =
        CompletableFuture.allOf(needed.toArray(CompletableFuture<?>[]::new))
            .thenApply(ready -> Workers.unchecked(write));
    inFlight.add(new InFlight(written, set.bytes()));
    inFlightBytes += set.bytes();
    while (inFlight.size() > 2 * (workers.threads() - 1) || inFlightBytes > Memory.AHEAD) {
      awaitOldest();
    }
  }

  private static TiledRun<EncodedTile> joined(TiledRun<CompletableFuture<List<EncodedTile>>> run) {
    return new TiledRun<>(
        run.run(), run.tiles().stream().flatMap(tiles -> tiles.join().stream()).toList());
  }

  /** Writes something behind the sets so far, without waiting for them. */
  void follow(Workers.Job<Boolean> write) throws IOException {
    if (inFlight.isEmpty()) {
      write.run();
    } else {
      InFlight last = inFlight.removeLast();
      inFlight.add(
          new InFlight(last.written().thenApply(done -> Workers.unchecked(write)), last.bytes()));
    }
  }

  /** Throws what went wrong on another thread since the last call. */
  void collectFinished() throws IOException {
    while (!inFlight.isEmpty() && inFlight.getFirst().written().isDone()) {
      awaitOldest();
    }
  }

  /** Returns once every set is written; the output is then free for the caller. */
  void drain() throws IOException {
    while (!inFlight.isEmpty()) {
      awaitOldest();
    }
  }

  /** Waits, after a failure, until no thread can write any more. */
  void settle() throws IOException {
    for (InFlight set : inFlight) {
      workers.await(set.written().exceptionally(failure -> false));
    }
  }

  private void awaitOldest() throws IOException {
    InFlight oldest = inFlight.removeFirst();
    inFlightBytes -= oldest.bytes();
    workers.await(oldest.written());
  }
}
