package org.tarn.conformance.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tarn.conformance.internal.dump.CanonicalJson;

/** Reduces a metadata or topology document to what it means, so that two can be compared. */
final class Documents {
  /** The keys that count in each kind of object, by the key that it is found under. */
  private static final Map<String, List<String>> KEYS =
      Map.of(
          "metadata", List.of("producer", "sources", "losses", "user"),
          "sources", List.of("name", "format", "sha256", "properties"),
          "losses", List.of("channel", "method", "promise", "amount", "keeps_atom_order"),
          "topology", List.of("groups"),
          "groups", List.of("molecule", "copies", "first_residue", "residue_stride"),
          "molecule", List.of("name", "chains", "bonds"),
          "chains", List.of("name", "segment", "residues"),
          "residues", List.of("name", "number", "insertion", "atoms"),
          "atoms", List.of("name", "element", "type", "mass", "charge"));

  private static final Set<String> REALS = Set.of("amount", "mass", "charge");
  private static final Set<String> ZERO_BY_DEFAULT =
      Set.of("amount", "number", "first_residue", "residue_stride");

  private Documents() {}

  /** Returns the meaning of a top-level value of the canonical JSON. */
  static JsonNode meaning(String key, JsonNode document) {
    return reduce(key, document, document.path("molecules"));
  }

  private static JsonNode reduce(String key, JsonNode value, JsonNode molecules) {
    if (value.isArray()) {
      ArrayNode list = JsonNodeFactory.instance.arrayNode();
      value.forEach(item -> list.add(reduce(key, item, molecules)));
      return list;
    }
    if (value.isNumber() && REALS.contains(key)) {
      return JsonNodeFactory.instance.numberNode(value.doubleValue());
    }
    JsonNode object =
        key.equals("molecule") && value.isInt() ? molecules.path(value.intValue()) : value;
    List<String> known = KEYS.get(key);
    if (known == null || !object.isObject()) {
      return value;
    }
    ObjectNode reduced = CanonicalJson.object();
    for (String name : known) {
      if (object.has(name) && !isDefault(name, object.get(name))) {
        reduced.set(name, reduce(name, object.get(name), molecules));
      }
    }
    return reduced;
  }

  private static boolean isDefault(String key, JsonNode value) {
    return (value.isContainerNode() && value.isEmpty())
        || (value.isTextual() && value.asText().isEmpty())
        || (value.isNumber() && value.doubleValue() == 0 && ZERO_BY_DEFAULT.contains(key))
        || (value.booleanValue() && key.equals("keeps_atom_order"));
  }
}
