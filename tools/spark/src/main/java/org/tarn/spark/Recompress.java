package org.tarn.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.tarn.cli.internal.io.Terminal;

/** A Spark job that packs and verifies every trajectory in and below a folder, a task for each. */
public final class Recompress {
  private static final String USAGE =
      "usage: spark-submit tarn-spark.jar IN_FOLDER OUT_FOLDER"
          + " [--codec NAME] [--profile NAME] [--precision SPACING | --max-error BOUND]";

  private Recompress() {}

  /** Exits with 0 if all is done, 1 if a file failed, 2 for wrong arguments, 3 if a file is cut. */
  public static void main(String[] arguments) {
    try {
      if (arguments.length < 2) {
        throw new IllegalArgumentException("two folders are needed");
      }
      List<String> flags = List.of(arguments).subList(2, arguments.length);
      Repacking.options(flags);
      int code = run(arguments[0], arguments[1], new ArrayList<>(flags));
      // YARN counts a job as failed unless main returns, even if it exits with 0.
      if (code != 0) {
        System.exit(code);
      }
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + System.lineSeparator() + USAGE);
      System.exit(2);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  private static int run(String input, String output, List<String> flags) throws IOException {
    SparkSession spark = SparkSession.builder().appName("tarn recompress").getOrCreate();
    try (JavaSparkContext context = new JavaSparkContext(spark.sparkContext())) {
      Configuration configuration = context.hadoopConfiguration();
      String from = qualified(input, configuration) + "/";
      Path to = qualified(output, configuration);
      List<Repacking> tasks = new ArrayList<>();
      Set<Path> targets = new HashSet<>();
      for (StoredFile file : StoredFile.list(input, name -> true, configuration)) {
        String path = file.path().toString();
        if (!path.startsWith(from) || path.startsWith(to + "/")) {
          throw new IllegalArgumentException(
              input + " must be a folder that does not hold the results");
        }
        String name = path.substring(from.length());
        Path target = new Path(to + "/" + (name.endsWith(".tarn") ? name : name + ".tarn"));
        if (!targets.add(target)) {
          throw new IllegalArgumentException("two files would both become " + target);
        }
        tasks.add(new Repacking(file, target.toUri(), flags));
      }
      SerializableConfiguration shared = new SerializableConfiguration(configuration);
      List<Repacking.Outcome> outcomes =
          context.parallelize(tasks, tasks.size()).map(task -> task.run(shared.value())).collect();
      for (Repacking.Outcome outcome : outcomes) {
        System.err.print(outcome.remarks());
        if (!outcome.line().isEmpty()) {
          System.out.println(Terminal.printable(outcome.line()));
        }
      }
      List<Integer> codes = outcomes.stream().map(Repacking.Outcome::exitCode).toList();
      return codes.contains(1) ? 1 : codes.contains(3) ? 3 : 0;
    }
  }

  private static Path qualified(String folder, Configuration configuration) throws IOException {
    Path path = new Path(folder);
    return path.getFileSystem(configuration).makeQualified(path);
  }
}
