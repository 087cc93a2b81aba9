package org.tarn.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.AtomRanges;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.data.Values;

/** The rows of one partition. */
final class FrameRows implements PartitionReader<InternalRow> {
  private final StructField[] columns;
  private final UTF8String file;
  private final TarnReader archive;
  private final FrameSource frames;
  private final Frame frame = new Frame();

  record Factory(SerializableConfiguration configuration, StructType columns)
      implements PartitionReaderFactory {
    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      try {
        return new FrameRows((FramePartition) partition, configuration.value(), columns.fields());
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  private FrameRows(FramePartition partition, Configuration configuration, StructField[] columns)
      throws IOException {
    this.columns = columns;
    String[] channels =
        Arrays.stream(columns)
            .map(FrameSchema::channelOf)
            .filter(Objects::nonNull)
            .toArray(String[]::new);
    Selection selection =
        Selection.ALL.withChannels(channels).withAtoms(AtomRanges.parse(partition.atoms()));
    file = UTF8String.fromString(partition.file().path().toString());
    archive = partition.file().openArchive(configuration);
    frames = archive.frames(partition.start(), partition.end(), 1, selection);
  }

  @Override
  public boolean next() throws IOException {
    return frames.next(frame);
  }

  @Override
  public InternalRow get() {
    return new GenericInternalRow(Arrays.stream(columns).map(this::valueOf).toArray());
  }

  private @Nullable Object valueOf(StructField column) {
    String channel = FrameSchema.channelOf(column);
    if (channel != null) {
      return frame.get(channel).map(FrameRows::arrayOf).orElse(null);
    }
    // Spark sorts NaN above every time, while the index leaves it out.
    double time = frame.time().orElse(Double.NaN);
    return switch (column.name()) {
      case FrameSchema.FILE -> file;
      case FrameSchema.FRAME -> frame.ordinal();
      case FrameSchema.STEP -> frame.step().isPresent() ? frame.step().getAsLong() : null;
      case FrameSchema.TIME -> Double.isNaN(time) ? null : time;
      case FrameSchema.ATOMS -> frame.atomCount();
      case FrameSchema.CELL ->
          frame.cell().map(c -> UnsafeArrayData.fromPrimitiveArray(c.vectors())).orElse(null);
      case FrameSchema.ORIGIN ->
          frame.cell().map(c -> UnsafeArrayData.fromPrimitiveArray(c.origin())).orElse(null);
      default -> throw new IllegalArgumentException("an archive has no column " + column.name());
    };
  }

  private static ArrayData arrayOf(Values values) {
    return switch (values.channel().type()) {
      case F32 -> UnsafeArrayData.fromPrimitiveArray(values.floats());
      case F64 -> UnsafeArrayData.fromPrimitiveArray(values.doubles());
      case I32 -> UnsafeArrayData.fromPrimitiveArray(values.ints());
      case I64 -> UnsafeArrayData.fromPrimitiveArray(values.longs());
      case TEXT ->
          new GenericArrayData(
              Arrays.stream(values.strings()).map(UTF8String::fromString).toArray());
    };
  }

  @Override
  public void close() throws IOException {
    try (archive) {
      frames.close();
    }
  }
}
