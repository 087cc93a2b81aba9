package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Tree;
import org.tarn.cli.internal.pack.PackJob;

/** Gives each trajectory in and below a folder an archive of its own, several files at a time. */
public final class Migration {
  /** What the frame sets of one file may take while they are encoded. */
  private static final long HEAP_PER_FILE = 512L << 20;

  /** Above this size a file keeps all threads busy by itself, and its frames may be large. */
  private static final long LARGE_FILE = 1L << 30;

  /**
   * What the user asked for.
   *
   * @param target the folder that gets the archives, in the layout of the sources
   * @param job the options for every file
   * @param force whether a file is packed anew if its archive does not restore it
   */
  public record Plan(
      Path folder,
      Path target,
      PackJob job,
      int threads,
      boolean force,
      boolean removesSources,
      boolean isDryRun) {}

  private record Task(Path file, long size) {}

  private final Plan plan;
  private final Terminal terminal;
  private final List<Outcome> outcomes = Collections.synchronizedList(new ArrayList<>());
  private final AtomicLong bytesDone = new AtomicLong();

  /** Takes a plan and where messages go. */
  public Migration(Plan plan, Terminal terminal) {
    this.plan = plan;
    this.terminal = terminal;
  }

  /** Works through the folder. */
  public Ledger run() throws IOException {
    Tree tree = Tree.of(plan.folder());
    List<Task> tasks =
        tree.files().stream()
            .filter(file -> !file.toString().endsWith(".tarn"))
            .map(file -> new Task(file, file.toFile().length()))
            .sorted(Comparator.comparingLong(Task::size).reversed())
            .toList();
    long left = tasks.stream().mapToLong(Task::size).sum();
    try (Progress progress =
        new Progress(terminal, plan.isDryRun() ? "surveying" : "packing", left)) {
      Queue<Task> small = new ConcurrentLinkedQueue<>();
      for (Task task : tasks) {
        // Alone on one thread, such a file would still be running when the others are done.
        if (small.isEmpty() && task.size() > Math.min(LARGE_FILE, left / plan.threads())) {
          migrate(task, plan.threads(), progress);
          left -= task.size();
        } else {
          small.add(task);
        }
      }
      migrateSideBySide(small, progress);
    }
    if (outcomes.size() < tasks.size()) {
      throw new IOException("a thread has failed, and not every file was looked at; run it again");
    }
    outcomes.sort(Comparator.comparing(Outcome::source));
    return new Ledger(outcomes, tree.failures().stream().map(Errors::describe).toList());
  }

  private void migrateSideBySide(Queue<Task> tasks, Progress progress) throws IOException {
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_FILE);
    int workers = (int) Math.min(plan.threads(), room);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < workers; i++) {
      Runnable work =
          () -> {
            for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
              migrate(task, plan.threads() / workers, progress);
            }
          };
      threads.add(new Thread(work, "tarn-pack-" + i));
      threads.get(i).start();
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      tasks.clear();
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private void migrate(Task task, int threads, Progress progress) {
    String place = OddPaths.spelling(plan.folder().relativize(task.file()));
    Path archive = plan.target().resolve(place + ".tarn");
    AtomicLong counted = new AtomicLong();
    outcomes.add(
        new FileMigration(task.file(), archive, plan, terminal)
            .run(
                threads,
                done -> progress.update(bytesDone.addAndGet(done - counted.getAndSet(done)))));
    progress.update(bytesDone.addAndGet(task.size() - counted.get()));
  }
}
