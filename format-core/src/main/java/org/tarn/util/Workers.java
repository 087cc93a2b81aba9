package org.tarn.util;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on a number of threads of which the caller is one: while it waits, it works. With one
 * thread, a job runs when it is submitted.
 */
public final class Workers implements AutoCloseable {
  private final int threads;
  private final @Nullable ThreadPoolExecutor pool;

  /** Work that may fail as I/O does. */
  public interface Job<T> {
    /** Does the work. */
    T run() throws IOException;
  }

  /** Takes the number of threads, which start when there is work and end when there is none. */
  public Workers(int threads) {
    this.threads = threads;
    if (threads == 1) {
      pool = null;
    } else {
      pool =
          new ThreadPoolExecutor(
              threads - 1,
              threads - 1,
              10,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              Workers::newDaemon,
              new ThreadPoolExecutor.CallerRunsPolicy());
      pool.allowCoreThreadTimeOut(true);
    }
  }

  private static Thread newDaemon(Runnable work) {
    Thread thread = new Thread(work, "tarn-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns the number of threads, with the caller's. */
  public int threads() {
    return threads;
  }

  /** Starts a job. One that is cancelled before its turn does not run. */
  public <T> CompletableFuture<T> submit(Job<T> job) {
    return CompletableFuture.supplyAsync(() -> unchecked(job), this::execute);
  }

  private void execute(Runnable work) {
    if (pool == null || pool.isShutdown()) {
      work.run();
    } else {
      pool.execute(work);
    }
  }

  /** Runs a job inside a future, from which {@link #await} takes its exception out again. */
  public static <T> T unchecked(Job<T> job) {
    try {
      return job.run();
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  /** Works on waiting jobs until a result is there, and returns it or throws its failure. */
  public <T> T await(CompletableFuture<T> result) throws IOException {
    for (Runnable work;
        pool != null && !result.isDone() && (work = pool.getQueue().poll()) != null; ) {
      work.run();
    }
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
