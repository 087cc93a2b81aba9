package org.tarn.spark;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.slf4j.LoggerFactory;
import org.tarn.TarnReader;

/** Some archives whose channels and units agree. */
final class TarnTable implements SupportsRead {
  private final List<StoredFile> files;
  private final Configuration configuration;
  private final StructType schema;

  TarnTable(List<StoredFile> files, Configuration configuration) throws IOException {
    this.files = files;
    this.configuration = configuration;
    FrameSchema columns = new FrameSchema();
    for (StoredFile file : files) {
      try (TarnReader reader = file.openArchive(configuration)) {
        columns.add(file, reader);
        if (!reader.isClosedCleanly()) {
          LoggerFactory.getLogger(TarnTable.class)
              .warn(
                  "{} is unfinished or cut; reading its {} whole frames",
                  file.path(),
                  reader.frameCount());
        }
      }
    }
    schema = columns.toStruct();
  }

  @Override
  public String name() {
    return "tarn "
        + files.get(0).path()
        + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
  }

  @Override
  @SuppressWarnings("deprecation") // Its successor, columns(), is derived from it.
  public StructType schema() {
    return schema;
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
    return new TarnScanBuilder(files, configuration, schema, options);
  }
}
