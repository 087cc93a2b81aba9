package org.tarn.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.tarn.TarnReader;
import org.tarn.data.AtomRanges;
import org.tarn.data.FrameRange;
import org.tarn.formats.Topologies;

/** Splits the wanted frame sets into partitions. */
record TarnScan(
    List<StoredFile> files,
    Configuration configuration,
    StructType columns,
    FrameFilter filter,
    String atoms)
    implements Scan, Batch {

  /** One archive's wanted frames. */
  private record Share(StoredFile file, String atoms, List<FrameRange> sets, double bytesPerFrame) {
    double bytes() {
      return bytesPerFrame * (double) sets.stream().mapToLong(set -> set.end() - set.start()).sum();
    }
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public String description() {
    return "tarn " + filter + (atoms.isEmpty() ? "" : " atoms " + atoms);
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<Share> shares = files.parallelStream().map(this::shareOf).toList();
    SparkSession spark = SparkSession.active();
    double perCore =
        shares.stream().mapToDouble(Share::bytes).sum() / spark.sparkContext().defaultParallelism();
    double most = Math.min(perCore, (double) spark.sessionState().conf().filesMaxPartitionBytes());
    List<InputPartition> partitions = new ArrayList<>();
    for (Share share : shares) {
      List<FrameRange> sets = share.sets();
      for (int first = 0, next; first < sets.size(); first = next) {
        long start = sets.get(first).start();
        next = first + 1;
        while (next < sets.size()
            && sets.get(next).start() == sets.get(next - 1).end()
            && (double) (sets.get(next).start() - start) * share.bytesPerFrame() < most) {
          next++;
        }
        partitions.add(
            new FramePartition(share.file(), start, sets.get(next - 1).end(), share.atoms()));
      }
    }
    return partitions.toArray(InputPartition[]::new);
  }

  private Share shareOf(StoredFile file) {
    try (TarnReader archive = file.openArchive(configuration)) {
      AtomRanges selected =
          atoms.isEmpty()
              ? AtomRanges.ALL
              : Topologies.select(atoms, archive.topology().orElse(null));
      double bytesPerFrame = (double) file.size() / (double) Math.max(1, archive.frameCount());
      return new Share(file, selected.toString(), filter.apply(archive), bytesPerFrame);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file.path() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new FrameRows.Factory(new SerializableConfiguration(configuration), columns);
  }
}
