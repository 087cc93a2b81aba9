package org.tarn.internal.read;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.tarn.internal.layout.TileEntry;
import org.tarn.util.Workers;

/** A tile on its way from its block to its values. One thread at a time asks for them. */
final class PendingTile {
  final TileEntry entry;

  private final Workers workers;
  private CompletableFuture<OpenTile> decoded;
  private int frames;

  /** Takes a job that decodes the first so many stored frames. */
  PendingTile(TileEntry entry, int frames, Workers workers, Workers.Job<OpenTile> job) {
    this.entry = entry;
    this.frames = frames;
    this.workers = workers;
    decoded = workers.submit(job);
  }

  /** Starts decoding further, unless so many frames are on their way already. */
  void extendTo(int needed) {
    if (needed > frames) {
      frames = needed;
      // Workers take jobs in order, so the earlier one has started and this wait will end.
      CompletableFuture<OpenTile> earlier = decoded;
      decoded = workers.submit(() -> earlier.join().decodeTo(needed));
    }
  }

  /** Waits for the values: a primitive array, or strings. */
  Object values() throws IOException {
    return workers.await(decoded).values;
  }

  /** Gives up the values, or the decoding if it has not ended. */
  void release(TileDecoder decoder) {
    if (!decoded.cancel(false) && !decoded.isCompletedExceptionally()) {
      decoder.recycle(entry, decoded.join().values);
    }
  }
}
