package org.tarn.formats.internal.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Group;
import org.tarn.data.Topology.Molecule;

/** Collects molecules, and joins equal ones whose residue numbers grow evenly into one group. */
final class GroupList {
  private final List<Group> groups = new ArrayList<>();
  private final Map<Molecule, Molecule> types = new HashMap<>();

  void add(Molecule molecule, int copies, long firstResidue, long stride) {
    int lastIndex = groups.size() - 1;
    if (lastIndex >= 0 && groups.get(lastIndex).molecule().equals(molecule)) {
      Group last = groups.get(lastIndex);
      long step = last.copies() == 1 ? firstResidue - last.firstResidue() : last.residueStride();
      if (firstResidue == last.firstResidue() + last.copies() * step
          && (copies == 1 || stride == step)) {
        groups.set(
            lastIndex,
            new Group(last.molecule(), last.copies() + copies, last.firstResidue(), step));
        return;
      }
    }
    Molecule type = types.computeIfAbsent(molecule, same -> same);
    groups.add(new Group(type, copies, firstResidue, copies == 1 ? 0 : stride));
  }

  Topology toTopology() {
    return new Topology(groups);
  }
}
