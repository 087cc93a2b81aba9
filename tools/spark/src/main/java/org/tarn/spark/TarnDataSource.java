package org.tarn.spark;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** What {@code spark.read().format("tarn")} finds: archives as a table with a row per frame. */
public final class TarnDataSource implements TableProvider, DataSourceRegister {
  /** Spark asks for the schema and then for the table; the archives are listed once for both. */
  private @Nullable TarnTable inferred;

  /** Called by Spark. */
  public TarnDataSource() {}

  @Override
  public String shortName() {
    return "tarn";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    inferred = open(options);
    return inferred.schema();
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    TarnTable table = inferred == null ? open(new CaseInsensitiveStringMap(options)) : inferred;
    inferred = null;
    return table;
  }

  private static TarnTable open(CaseInsensitiveStringMap options) {
    Configuration configuration = SparkSession.active().sessionState().newHadoopConf();
    options.asCaseSensitiveMap().forEach(configuration::set);
    try {
      Set<StoredFile> files = new LinkedHashSet<>();
      for (String glob : globs(options)) {
        files.addAll(StoredFile.list(glob, name -> name.endsWith(".tarn"), configuration));
      }
      return new TarnTable(List.copyOf(files), configuration);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Spark passes one path as text, and several as a JSON array. */
  private static List<String> globs(CaseInsensitiveStringMap options) throws IOException {
    List<String> globs = new ArrayList<>();
    if (options.containsKey("path")) {
      globs.add(options.get("path"));
    }
    try (JsonParser paths = new JsonFactory().createParser(options.getOrDefault("paths", "[]"))) {
      for (JsonToken token; (token = paths.nextToken()) != null; ) {
        if (token == JsonToken.VALUE_STRING) {
          globs.add(paths.getText());
        }
      }
    }
    if (globs.isEmpty()) {
      throw new IllegalArgumentException("name the archives to read, as in load(\"runs/*.tarn\")");
    }
    return globs;
  }
}
