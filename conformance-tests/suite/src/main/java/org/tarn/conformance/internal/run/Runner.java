package org.tarn.conformance.internal.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;

/** Runs a reader on every check of a corpus. */
public final class Runner {
  /** Is told each result, in the order of the corpus. */
  @FunctionalInterface
  public interface Listener {
    void finished(Result result) throws IOException;
  }

  private Runner() {}

  public static List<Result> run(
      Corpus corpus, ReaderUnderTest reader, int threads, Listener listener) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Result>> pending = new ArrayList<>();
      for (Case item : corpus.cases()) {
        for (Case.Check check : item.checks()) {
          pending.add(pool.submit(() -> check(corpus, item, check, reader)));
        }
      }
      List<Result> results = new ArrayList<>();
      for (Future<Result> future : pending) {
        results.add(future.get());
        listener.finished(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException fault) {
        throw fault;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private static Result check(Corpus corpus, Case item, Case.Check check, ReaderUnderTest reader)
      throws IOException {
    if (!Files.exists(corpus.input(item))) {
      throw new NoSuchFileException(corpus.input(item).toString());
    }
    long start = System.nanoTime();
    ReaderUnderTest.Answer answer = reader.read(corpus.input(item), check.request());
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    return new Result(item, check.request(), new Judge(corpus, item).judge(check, answer), time);
  }
}
