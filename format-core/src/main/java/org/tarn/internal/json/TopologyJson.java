package org.tarn.internal.json;

import static org.tarn.internal.json.JsonObject.dense;
import static org.tarn.internal.json.JsonObject.sparse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Chain;
import org.tarn.data.Topology.Group;
import org.tarn.data.Topology.Molecule;
import org.tarn.data.Topology.Residue;
import org.tarn.internal.layout.Limits;

/** The topology document. */
public final class TopologyJson {
  private TopologyJson() {}

  public static byte[] write(Topology topology) {
    Map<Molecule, Integer> types = new LinkedHashMap<>();
    // Hashing a molecule walks all its atoms, so do it once per object.
    IdentityHashMap<Molecule, Integer> seen = new IdentityHashMap<>();
    List<Object> groups = new ArrayList<>();
    for (Group group : topology.groups()) {
      int type =
          seen.computeIfAbsent(group.molecule(), m -> types.computeIfAbsent(m, k -> types.size()));
      groups.add(
          dense(
              "molecule", type,
              "copies", group.copies(),
              "first_residue", group.firstResidue(),
              "residue_stride", group.residueStride()));
    }
    List<Object> molecules = types.keySet().stream().map(TopologyJson::toJson).toList();
    byte[] bytes = Json.format(dense("molecules", molecules, "groups", groups));
    if (bytes.length > Limits.TOPOLOGY_BYTES) {
      throw new IllegalArgumentException("the topology is larger than the limit of 1 GiB");
    }
    return bytes;
  }

  private static Object toJson(Molecule molecule) {
    return sparse(
        "name", molecule.name(),
        "chains", molecule.chains().stream().map(TopologyJson::toJson).toList(),
        "bonds", molecule.bonds().stream().map(b -> List.of(b.first(), b.second())).toList());
  }

  private static Object toJson(Chain chain) {
    return sparse(
        "name", chain.name(),
        "segment", chain.segment(),
        "residues", chain.residues().stream().map(TopologyJson::toJson).toList());
  }

  private static Object toJson(Residue residue) {
    return sparse(
        "name", residue.name(),
        "number", residue.number(),
        "insertion", residue.insertion(),
        "atoms", residue.atoms().stream().map(TopologyJson::toJson).toList());
  }

  private static Object toJson(Atom atom) {
    Map<String, Object> object =
        sparse("name", atom.name(), "element", atom.element(), "type", atom.type());
    atom.mass().ifPresent(mass -> object.put("mass", mass));
    atom.charge().ifPresent(charge -> object.put("charge", charge));
    return object;
  }

  /** Throws {@link IllegalArgumentException} if the document is not valid. */
  public static Topology read(byte[] utf8) {
    JsonObject document = Json.parse(ByteBuffer.wrap(utf8));
    List<Molecule> molecules = document.objects("molecules", TopologyJson::molecule);
    return new Topology(document.objects("groups", group -> group(group, molecules)));
  }

  private static Group group(JsonObject object, List<Molecule> molecules) {
    int type = object.count("molecule");
    if (type >= molecules.size()) {
      throw new IllegalArgumentException("there is no molecule " + type);
    }
    return new Group(
        molecules.get(type),
        object.count("copies"),
        object.integer("first_residue"),
        object.integer("residue_stride"));
  }

  private static Molecule molecule(JsonObject object) {
    return new Molecule(
        object.text("name"),
        object.objects("chains", TopologyJson::chain),
        object.list("bonds").stream().map(TopologyJson::bond).toList());
  }

  private static Bond bond(Object item) {
    List<?> pair = JsonObject.as(List.class, "a bond", item);
    if (pair.size() != 2) {
      throw new IllegalArgumentException("a bond joins two atoms");
    }
    return new Bond(
        JsonObject.asCount("a bond's atom", pair.get(0)),
        JsonObject.asCount("a bond's atom", pair.get(1)));
  }

  private static Chain chain(JsonObject object) {
    return new Chain(
        object.text("name"),
        object.text("segment"),
        object.objects("residues", TopologyJson::residue));
  }

  private static Residue residue(JsonObject object) {
    return new Residue(
        object.text("name"),
        object.integer("number"),
        object.text("insertion"),
        object.objects("atoms", TopologyJson::atom));
  }

  private static Atom atom(JsonObject object) {
    return new Atom(
        object.text("name"),
        object.text("element"),
        object.text("type"),
        object.number("mass"),
        object.number("charge"));
  }
}
