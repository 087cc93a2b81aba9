package org.tarn.papers.waterdimer;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Topology;
import org.tarn.data.Units;
import org.tarn.papers.internal.tree.KdTree;

/** Finds a tile's water: from the topology if that names any, or else from the first frame. */
final class WaterFinder {
  private static final double BOND_IN_ANGSTROMS = 0.9572;

  /** The molecules of a tile, and the size of an ångström in its unit. */
  static final class Water {
    /** Atoms within the tile, each molecule as oxygen, hydrogen, hydrogen. */
    final int[] atoms;

    final double angstrom;

    Water(int[] atoms, double angstrom) {
      this.atoms = atoms;
      this.angstrom = angstrom;
    }
  }

  private final Optional<Topology> topology;
  private final OptionalDouble angstrom;

  WaterFinder(EncoderSettings settings) {
    topology = settings.topology();
    angstrom = Units.factor(Units.ANGSTROM, settings.channel().unit());
  }

  Water find(Tile tile) {
    double[] points = new double[3 * tile.atoms()];
    Arrays.setAll(points, i -> tile.type() == TileType.F32 ? tile.floats()[i] : tile.doubles()[i]);
    int[] named =
        topology.map(t -> NamedWater.find(t, tile.firstAtom(), tile.atoms())).orElse(new int[0]);
    if (named.length > 0) {
      return new Water(named, angstrom.orElseGet(() -> measureAngstrom(points, named)));
    }
    if (angstrom.isPresent()) {
      return byShape(points, angstrom.getAsDouble());
    }
    Water inAngstroms = byShape(points, 1);
    Water inNanometres = byShape(points, 0.1);
    return inAngstroms.atoms.length >= inNanometres.atoms.length ? inAngstroms : inNanometres;
  }

  private static Water byShape(double[] points, double angstrom) {
    return new Water(ShapedWater.find(points, angstrom), angstrom);
  }

  /** Takes the median bond as the ruler, since some molecules may be broken across the cell. */
  private static double measureAngstrom(double[] points, int[] water) {
    double[] bonds = new double[water.length / 3];
    Arrays.setAll(
        bonds, m -> KdTree.squaredDistance(points, water[3 * m], points, water[3 * m + 1]));
    Arrays.sort(bonds);
    return Math.sqrt(bonds[bonds.length / 2]) / BOND_IN_ANGSTROMS;
  }
}
