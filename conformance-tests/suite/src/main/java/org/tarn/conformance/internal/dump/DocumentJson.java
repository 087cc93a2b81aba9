package org.tarn.conformance.internal.dump;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;

/** The parsed metadata and topology, as documents again. */
final class DocumentJson {
  private DocumentJson() {}

  static ObjectNode metadata(Metadata metadata) {
    ObjectNode json = CanonicalJson.object().put("producer", metadata.producer());
    ArrayNode sources = json.putArray("sources");
    for (Metadata.Source source : metadata.sources()) {
      ObjectNode item =
          sources.addObject().put("name", source.name()).put("format", source.format());
      if (source.sha256() != null) {
        item.put("sha256", source.sha256());
      }
      source.properties().forEach(item.putObject("properties")::put);
    }
    ArrayNode losses = json.putArray("losses");
    for (Metadata.Loss loss : metadata.losses()) {
      losses
          .addObject()
          .put("channel", loss.channel())
          .put("method", loss.method())
          .put("promise", loss.promise().kind().name().toLowerCase(Locale.ROOT))
          .put("amount", loss.promise().amount())
          .put("keeps_atom_order", loss.promise().keepsAtomOrder());
    }
    metadata.user().forEach(json.putObject("user")::put);
    return json;
  }

  static JsonNode topology(Topology topology) {
    ObjectNode json = CanonicalJson.object();
    ArrayNode molecules = json.putArray("molecules");
    ArrayNode groups = json.putArray("groups");
    Map<Topology.Molecule, Integer> indices = new LinkedHashMap<>();
    for (Topology.Group group : topology.groups()) {
      indices.putIfAbsent(group.molecule(), indices.size());
      groups
          .addObject()
          .put("molecule", indices.get(group.molecule()))
          .put("copies", group.copies())
          .put("first_residue", group.firstResidue())
          .put("residue_stride", group.residueStride());
    }
    indices.keySet().forEach(molecule -> molecule(molecule, molecules.addObject()));
    return json;
  }

  private static void molecule(Topology.Molecule molecule, ObjectNode json) {
    ArrayNode chains = json.put("name", molecule.name()).putArray("chains");
    for (Topology.Chain chain : molecule.chains()) {
      ObjectNode item =
          chains.addObject().put("name", chain.name()).put("segment", chain.segment());
      ArrayNode residues = item.putArray("residues");
      chain.residues().forEach(residue -> residue(residue, residues.addObject()));
    }
    ArrayNode bonds = json.putArray("bonds");
    molecule.bonds().forEach(bond -> bonds.addArray().add(bond.first()).add(bond.second()));
  }

  private static void residue(Topology.Residue residue, ObjectNode json) {
    json.put("name", residue.name()).put("number", residue.number());
    ArrayNode atoms = json.put("insertion", residue.insertion()).putArray("atoms");
    for (Topology.Atom atom : residue.atoms()) {
      ObjectNode item = atoms.addObject().put("name", atom.name());
      item.put("element", atom.element()).put("type", atom.type());
      atom.mass().ifPresent(mass -> item.put("mass", mass));
      atom.charge().ifPresent(charge -> item.put("charge", charge));
    }
  }
}
