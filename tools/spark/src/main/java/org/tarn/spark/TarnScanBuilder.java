package org.tarn.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Takes the columns and filters that a query has. */
final class TarnScanBuilder implements SupportsPushDownFilters, SupportsPushDownRequiredColumns {
  private final List<StoredFile> files;
  private final Configuration configuration;
  private final StructType allColumns;
  private final String atoms;
  private StructType columns;
  private Filter[] pushed = {};

  TarnScanBuilder(
      List<StoredFile> files,
      Configuration configuration,
      StructType schema,
      CaseInsensitiveStringMap options) {
    this.files = files;
    this.configuration = configuration;
    allColumns = schema;
    columns = schema;
    atoms = options.getOrDefault("atoms", "");
  }

  /** The index narrows to frame sets, so Spark still applies every filter to the rows. */
  @Override
  public Filter[] pushFilters(Filter[] filters) {
    pushed = Arrays.stream(filters).filter(f -> FrameFilter.of(f).narrows()).toArray(Filter[]::new);
    return filters;
  }

  @Override
  public Filter[] pushedFilters() {
    return pushed.clone();
  }

  @Override
  public void pruneColumns(StructType required) {
    columns =
        new StructType(
            Arrays.stream(required.fieldNames())
                .map(allColumns::apply)
                .toArray(StructField[]::new));
  }

  @Override
  public Scan build() {
    return new TarnScan(files, configuration, columns, FrameFilter.of(pushed), atoms);
  }
}
