package org.tarn.formats.internal.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tarn.data.Topology;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Reads the JSON topology of MDTraj's HDF5 files: chains of residues of atoms, and bonds. */
public final class MdtrajTopology {
  private interface Action {
    void run() throws IOException;
  }

  private interface FieldAction {
    void run(String name) throws IOException;
  }

  /**
   * A chain or a residue. Its fields may follow its members, so atoms refer to it until the end.
   */
  private static final class Part {
    String name = "";
    String segment = "";
    long index;
    long number = Long.MIN_VALUE;
  }

  private static final class Row {
    String name = "";
    String element = "";
    int index;
    final Part chain;
    final Part residue;

    Row(Part chain, Part residue, int index) {
      this.chain = chain;
      this.residue = residue;
      this.index = index;
    }
  }

  private final JsonParser json;
  private final List<Row> rows = new ArrayList<>();
  private final IntStream.Builder bonded = IntStream.builder();
  private final Map<String, String> shared = new HashMap<>();

  private MdtrajTopology(JsonParser json) {
    this.json = json;
  }

  /** Reads the text. */
  public static Topology parse(String text, ReadContext context) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      json.nextToken();
      return new MdtrajTopology(json).read();
    } catch (JsonProcessingException e) {
      throw new FormatException(
          context.name(), "the topology is damaged: " + e.getOriginalMessage());
    }
  }

  private Topology read() throws IOException {
    fields(
        name -> {
          switch (name) {
            case "chains" -> items(this::readChain);
            case "bonds" -> items(this::readBond);
            default -> json.skipChildren();
          }
        });
    rows.sort(Comparator.comparingInt(row -> row.index));
    AtomTable table = new AtomTable();
    for (Row row : rows) {
      require(row.index == table.size(), "its atoms are not numbered from 0 without gaps");
      if (row.index > 0 && row.chain != rows.get(row.index - 1).chain) {
        table.endMolecule();
      }
      Part residue = row.residue;
      long number = residue.number == Long.MIN_VALUE ? residue.index : residue.number;
      Place place = new Place(row.chain.name, residue.segment, residue.name, number, "");
      table.add(place, row.name, Elements.symbol(row.element));
    }
    int[] ends = bonded.build().toArray();
    for (int i = 0; i < ends.length; i += 2) {
      require(
          Math.min(ends[i], ends[i + 1]) >= 0 && Math.max(ends[i], ends[i + 1]) < table.size(),
          "a bond names an atom that is not there");
      table.bond(ends[i], ends[i + 1]);
    }
    return table.toTopology();
  }

  private void readChain() throws IOException {
    Part chain = new Part();
    fields(
        name -> {
          switch (name) {
            case "chain_id" -> chain.name = text();
            case "residues" -> items(() -> readResidue(chain));
            default -> json.skipChildren();
          }
        });
  }

  private void readResidue(Part chain) throws IOException {
    Part residue = new Part();
    fields(
        name -> {
          switch (name) {
            case "name" -> residue.name = text();
            case "segmentID" -> residue.segment = text();
            case "index" -> residue.index = json.getIntValue();
            case "resSeq" -> residue.number = json.getIntValue();
            case "atoms" -> items(() -> readAtom(new Row(chain, residue, rows.size())));
            default -> json.skipChildren();
          }
        });
  }

  private void readAtom(Row row) throws IOException {
    rows.add(row);
    fields(
        name -> {
          switch (name) {
            case "name" -> row.name = text();
            case "element" -> row.element = text();
            case "index" -> row.index = json.getIntValue();
            default -> json.skipChildren();
          }
        });
  }

  private void readBond() throws IOException {
    require(json.currentToken() == JsonToken.START_ARRAY, "a bond is not a list");
    for (int end = 0; end < 2; end++) {
      json.nextToken();
      bonded.add(json.getIntValue());
    }
    require(json.nextToken() == JsonToken.END_ARRAY, "a bond has more than two atoms");
  }

  private String text() throws IOException {
    require(json.currentToken().isScalarValue(), "a name is not text");
    return shared.computeIfAbsent(json.getValueAsString(""), same -> same);
  }

  private void fields(FieldAction action) throws IOException {
    require(json.currentToken() == JsonToken.START_OBJECT, "an object is missing");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      action.run(name);
    }
  }

  private void items(Action action) throws IOException {
    require(json.currentToken() == JsonToken.START_ARRAY, "a list is missing");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      action.run();
    }
  }

  private void require(boolean holds, String otherwise) throws JsonParseException {
    if (!holds) {
      throw new JsonParseException(json, otherwise);
    }
  }
}
