package org.tarn.formats.internal.xtc;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs batches on several threads and hands them back in order. The caller is one of the threads:
 * it works on batches where it would otherwise wait.
 */
final class BatchQueue<F extends Runnable> implements AutoCloseable {
  /** The batches in work take at most a fifth of the heap: in 2 GB, two of ten million atoms. */
  private static final int HEAP_PARTS = 5;

  private record Job<F extends Runnable>(Batch<F> batch, FutureTask<?> task) {}

  private final int threads;
  private final long budget = Runtime.getRuntime().maxMemory() / HEAP_PARTS;
  private final Deque<Job<F>> jobs = new ArrayDeque<>();
  private final Deque<Batch<F>> idle = new ArrayDeque<>();
  private final @Nullable ExecutorService pool;
  private long bytes;

  BatchQueue(int threads) {
    this.threads = threads;
    pool = threads == 1 ? null : Executors.newFixedThreadPool(threads - 1, BatchQueue::daemon);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tarn-xtc");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns whether a batch should be submitted. One thread takes each frame as it comes. */
  boolean isReady(Batch<F> batch) {
    return pool == null ? batch.size() > 0 : batch.isFull();
  }

  boolean isEmpty() {
    return jobs.isEmpty();
  }

  /** Returns whether another batch like the last may be started. */
  boolean hasRoom() {
    return jobs.isEmpty()
        || (pool != null
            && jobs.size() < 2L * threads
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
    FutureTask<?> task = new FutureTask<>(batch, true);
    jobs.add(new Job<>(batch, task));
    bytes += batch.bytes();
    if (pool != null) {
      pool.execute(task);
    }
  }

  /** Returns the oldest batch once it has run. */
  Batch<F> take() throws IOException {
    Job<F> oldest = jobs.getFirst();
    for (Job<F> job : jobs) {
      if (oldest.task().isDone()) {
        break;
      }
      job.task().run(); // Returns at once if another thread has the task.
    }
    jobs.removeFirst();
    bytes -= oldest.batch().bytes();
    try {
      oldest.task().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while XTC frames were coded");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
    return oldest.batch();
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }
}
