package org.tarn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Metadata;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.json.TopologyJson;

/** Holds the writer to the specification's example and schemas. */
class SpecificationTest {
  private static final Path SPEC = Path.of(System.getProperty("tarn.root"), "spec");

  @Test
  void writesTheAnnotatedExample() throws IOException {
    ByteArrayOutputStream annotated = new ByteArrayOutputStream();
    Matcher line =
        Pattern.compile("(?m)^ *(\\d+)  ([0-9a-f]{2}(?: [0-9a-f]{2})*)")
            .matcher(Files.readString(SPEC.resolve("example.md")));
    while (line.find()) {
      assertEquals(annotated.size(), Integer.parseInt(line.group(1)));
      annotated.writeBytes(HexFormat.ofDelimiter(" ").parseHex(line.group(2)));
    }
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Frame frame = new Frame(1).setStep(500L * i).setTime(i, "ps");
      frame.put(
          Values.onGrid(Fixtures.POSITIONS, new int[] {1000 + 5 * i, 250, -1}, new Grid(1000)));
      frames.add(frame.setCell(UnitCell.orthorhombic(2, 2, 2, "nm")));
    }
    WriterOptions options =
        WriterOptions.DEFAULT.withCodec("raw").withMetadata(Metadata.EMPTY.withProducer("example"));
    assertArrayEquals(annotated.toByteArray(), Fixtures.pack(frames, options));
  }

  @Test
  void writesDocumentsThatMatchTheSchemas() throws IOException {
    Metadata metadata =
        new Metadata(
            "test",
            List.of(new Metadata.Source("a.dcd", "dcd", "0".repeat(64), Map.of("title", "t"))),
            List.of(new Metadata.Loss("positions", "grid", ErrorPromise.bound(5e-4))),
            Map.of("key", "value"));
    Catalog catalog =
        Catalog.EMPTY.with(metadata).including(List.of(Fixtures.POSITIONS), "ps", "nm");
    String json = UTF_8.decode(MetadataJson.write(catalog)).toString();
    assertEquals(Set.of(), faults("metadata", json));
    assertNotEquals(Set.of(), faults("metadata", json.replace("f32", "f16")));
    assertEquals(
        Set.of(), faults("topology", new String(TopologyJson.write(Fixtures.argon(3)), UTF_8)));
  }

  private static Set<ValidationMessage> faults(String schema, String json) throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Files.readString(SPEC.resolve(schema + ".schema.json")))
        .validate(json, InputFormat.JSON);
  }
}
