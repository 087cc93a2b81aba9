package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dialect with a few bytes changed is read or refused, and so is each export of it. */
class MutatedDialectsTest {
  private static final int TRIALS = Integer.getInteger("tarn.trials", 40);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "amber-restart.ncrst",
        "ase-netcdf-trajectory.nc",
        "cp2k-step-time-in-remark.pdb",
        "cp2k-velocities-VEL-magic.dcd",
        "dcd-title-record-longer-than-marker.dcd",
        "fcc-primitive-cell.extxyz",
        "ipi-bohr-and-cell-in-comment.xyz",
        "lammps-killed-then-appended.lammpstrj",
        "lammps-netcdf-unsorted.nc",
        "lammps-netcdf-unwrapped-only.nc",
        "lammps-xu-yu-z.lammpstrj",
        "pdb-double-bond.pdb"
      })
  void nothingButAFormatErrorIsThrown(String name) throws IOException {
    Random random = new Random(name.hashCode());
    List<String> exports = List.of("xtc", "trr", "dcd", "nc", "lammpstrj", "xyz", "pdb", "gro");
    int exported = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] bytes = Imported.dialect(name);
      for (int change = random.nextInt(4); change >= 0; change--) {
        int from = random.nextInt(bytes.length);
        int to = random.nextInt(bytes.length);
        int length = Math.min(1 + random.nextInt(8), bytes.length - Math.max(from, to));
        System.arraycopy(bytes, from, bytes, to, length);
        bytes[to] = random.nextInt(4) == 0 ? (byte) random.nextInt(256) : bytes[to];
      }
      try {
        Imported.of(bytes, ImportOptions.DEFAULT.withSkipDamaged(trial % 3 > 0))
            .export(exports.get(trial % exports.size()));
        exported++;
      } catch (FormatException refusal) {
        Imported.assertMentions(refusal.getMessage(), ": ");
      }
    }
    assertTrue(exported > 0);
  }
}
