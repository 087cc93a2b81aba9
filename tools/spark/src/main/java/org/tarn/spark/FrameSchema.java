package org.tarn.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.data.Channel;

/** The columns of a row: those that every frame has, and an array for each channel. */
final class FrameSchema {
  static final String FILE = "file";
  static final String FRAME = "frame";
  static final String STEP = "step";
  static final String TIME = "time";
  static final String ATOMS = "atoms";
  static final String CELL = "cell";
  static final String ORIGIN = "origin";

  private static final String CHANNEL_KEY = "channel";

  private final Map<String, Channel> channels = new LinkedHashMap<>();
  private final Map<String, String> units = new LinkedHashMap<>();

  /** Returns the channel that a column holds, or null for the other columns. */
  static @Nullable String channelOf(StructField column) {
    return column.metadata().contains(CHANNEL_KEY)
        ? column.metadata().getString(CHANNEL_KEY)
        : null;
  }

  /** Refuses an archive whose values would mean something else in the same column. */
  void add(StoredFile file, TarnReader archive) {
    for (Channel channel : archive.channels()) {
      requireSame(file, channel.name(), channels.putIfAbsent(channel.name(), channel), channel);
    }
    archive
        .timeUnit()
        .ifPresent(unit -> requireSame(file, TIME, units.putIfAbsent(TIME, unit), unit));
    archive
        .cellUnit()
        .ifPresent(unit -> requireSame(file, CELL, units.putIfAbsent(CELL, unit), unit));
  }

  private static void requireSame(
      StoredFile file, String column, @Nullable Object known, Object found) {
    if (known != null && !known.equals(found)) {
      throw new IllegalArgumentException(
          file.path()
              + " has "
              + column
              + " as "
              + found
              + ", but an earlier archive as "
              + known
              + "; load them apart");
    }
  }

  StructType toStruct() {
    StructType schema =
        new StructType()
            .add(FILE, StringType, false)
            .add(FRAME, LongType, false)
            .add(STEP, LongType, true)
            .add(TIME, DoubleType, true, unit(units.get(TIME)).build())
            .add(ATOMS, IntegerType, false)
            .add(CELL, createArrayType(DoubleType, false), true, unit(units.get(CELL)).build())
            .add(ORIGIN, createArrayType(DoubleType, false), true, unit(units.get(CELL)).build());
    Set<String> taken = new HashSet<>(Set.of(schema.fieldNames()));
    for (Channel channel : channels.values()) {
      String name = channel.name();
      // Spark's names ignore case.
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name += "_";
      }
      MetadataBuilder about = unit(channel.unit()).putString(CHANNEL_KEY, channel.name());
      about.putLong("components", channel.components());
      schema = schema.add(name, createArrayType(elementOf(channel), false), true, about.build());
    }
    return schema;
  }

  private static MetadataBuilder unit(@Nullable String unit) {
    return unit == null ? new MetadataBuilder() : new MetadataBuilder().putString("unit", unit);
  }

  private static DataType elementOf(Channel channel) {
    return switch (channel.type()) {
      case F32 -> FloatType;
      case F64 -> DoubleType;
      case I32 -> IntegerType;
      case I64 -> LongType;
      case TEXT -> StringType;
    };
  }
}
