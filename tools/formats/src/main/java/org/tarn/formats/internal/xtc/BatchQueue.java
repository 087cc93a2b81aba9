package org.tarn.formats.internal.xtc;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.tarn.util.Workers;

/**
 * Runs batches on several threads and hands them back in order. The caller is one of the threads:
 * it works on batches where it would otherwise wait.
 */
final class BatchQueue<F extends Runnable> implements AutoCloseable {
  /** The batches in work take at most a fifth of the heap: in 2 GB, two of ten million atoms. */
  private static final int HEAP_PARTS = 5;

  private record Job<F extends Runnable>(Batch<F> batch, CompletableFuture<?> done) {}

  private final Workers workers;
  private final long budget = Runtime.getRuntime().maxMemory() / HEAP_PARTS;
  private final Deque<Job<F>> jobs = new ArrayDeque<>();
  private final Deque<Batch<F>> idle = new ArrayDeque<>();
  private long bytes;

  BatchQueue(int threads) {
    workers = new Workers(threads);
  }

  /** Returns whether a batch should be submitted. One thread takes each frame as it comes. */
  boolean isReady(Batch<F> batch) {
    return workers.threads() == 1 ? batch.size() > 0 : batch.isFull();
  }

  boolean isEmpty() {
    return jobs.isEmpty();
  }

  /** Returns whether another batch like the last may be started. */
  boolean hasRoom() {
    return jobs.isEmpty()
        || (workers.threads() > 1
            && jobs.size() < 2L * workers.threads()
            && bytes + jobs.getLast().batch().bytes() <= budget);
  }

  Batch<F> emptyBatch() {
    return idle.isEmpty() ? new Batch<>() : idle.pop();
  }

  void recycle(Batch<F> batch) {
    batch.clear();
    idle.push(batch);
  }

  void submit(Batch<F> batch) {
    bytes += batch.bytes();
    CompletableFuture<?> done =
        workers.submit(
            () -> {
              batch.run();
              return batch;
            });
    jobs.add(new Job<>(batch, done));
  }

  /** Returns the oldest batch once it has run. */
  Batch<F> take() throws IOException {
    Job<F> oldest = jobs.removeFirst();
    bytes -= oldest.batch().bytes();
    workers.await(oldest.done());
    return oldest.batch();
  }

  @Override
  public void close() {
    jobs.forEach(job -> job.done().cancel(false));
    workers.close();
  }
}
