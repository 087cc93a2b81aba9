package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tarn.data.Topology;

/** The weights of the atoms in a mass centre. */
final class Masses {
  static final Masses EQUAL = new Masses(new double[0]);

  /** Standard atomic weights of the elements that simulations commonly hold. */
  private static final Map<String, Double> BY_ELEMENT =
      parse(
          """
          H 1.008 D 2.014 HE 4.003 LI 6.94 BE 9.012 B 10.81 C 12.011 N 14.007 O 15.999 F 18.998
          NE 20.18 NA 22.99 MG 24.305 AL 26.982 SI 28.085 P 30.974 S 32.06 CL 35.45 AR 39.95
          K 39.098 CA 40.078 TI 47.867 V 50.942 CR 51.996 MN 54.938 FE 55.845 CO 58.933 NI 58.693
          CU 63.546 ZN 65.38 GA 69.723 GE 72.63 AS 74.922 SE 78.971 BR 79.904 KR 83.798 RB 85.468
          SR 87.62 ZR 91.224 MO 95.95 PD 106.42 AG 107.87 CD 112.41 SN 118.71 I 126.9 XE 131.29
          CS 132.91 BA 137.33 W 183.84 PT 195.08 AU 196.97 HG 200.59 PB 207.2 U 238.03
          """);

  private final double[] masses;

  private Masses(double[] masses) {
    this.masses = masses;
  }

  private static Map<String, Double> parse(String table) {
    String[] words = table.strip().split("\\s+", -1);
    Map<String, Double> masses = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      masses.put(words[i], Double.valueOf(words[i + 1]));
    }
    return masses;
  }

  /** Returns each atom's own mass, or else its element's; equal masses if any atom has neither. */
  static Masses of(Topology topology) {
    double[] masses = topology.groups().stream().flatMapToDouble(Masses::ofGroup).toArray();
    return Arrays.stream(masses).sum() > 0 ? new Masses(masses) : EQUAL;
  }

  private static DoubleStream ofGroup(Topology.Group group) {
    double[] molecule =
        group.molecule().chains().stream()
            .flatMap(chain -> chain.residues().stream())
            .flatMap(residue -> residue.atoms().stream())
            .mapToDouble(atom -> atom.mass().orElse(ofElement(atom.element())))
            .toArray();
    return IntStream.range(0, group.copies()).boxed().flatMapToDouble(i -> Arrays.stream(molecule));
  }

  private static double ofElement(String symbol) {
    return BY_ELEMENT.getOrDefault(symbol.toUpperCase(Locale.ROOT), Double.NaN);
  }

  boolean areKnown() {
    return masses.length > 0;
  }

  /** Returns the length of the weighted mean of one vector per atom. */
  double lengthOfMean(double[] vectors) {
    boolean weighted = 3 * masses.length == vectors.length;
    double total = 0;
    double x = 0;
    double y = 0;
    double z = 0;
    for (int atom = 0; atom < vectors.length / 3; atom++) {
      double mass = weighted ? masses[atom] : 1;
      total += mass;
      x += mass * vectors[3 * atom];
      y += mass * vectors[3 * atom + 1];
      z += mass * vectors[3 * atom + 2];
    }
    return Math.sqrt(x * x + y * y + z * z) / total;
  }
}
