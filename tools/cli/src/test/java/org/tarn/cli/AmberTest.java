package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

class AmberTest {
  private static final Path CASES = Run.ROOT.resolve("tools/cli/src/test/resources/dialects");
  private static final Path MDCRD = CASES.resolve("amber-ascii-title-word.mdcrd");

  @TempDir Path folder;
  private Path topology;
  private Path archive;

  /** Eleven alanines of one atom CA, and a calcium ion. */
  @BeforeEach
  void writeATopology() throws IOException {
    StringBuilder text = new StringBuilder("t\n12\n");
    for (int n = 1; n <= 12; n++) {
      String residue = n < 12 ? "ALA" : "CA";
      text.append(
          String.format(Locale.ROOT, "%5d%-5s   CA%5d%s\n", n, residue, n, "   0.000".repeat(3)));
    }
    topology = Files.writeString(folder.resolve("system.gro"), text + " 2.0 2.0 2.0\n");
    archive = folder.resolve("run.tarn");
  }

  @Test
  void anMdcrdNeedsATopologyWhichMayBePiped() throws IOException {
    tarn("pack", MDCRD, "-o", archive).exits(1, "mdcrd", "--topology");
    Run.withInput(Files.readAllBytes(topology), "pack", MDCRD, "-o", archive, "--topology", "-")
        .exits(0);
    try (TarnReader reader = TarnReader.open(archive)) {
      assertEquals(3, reader.frameCount());
      Frame frame = reader.read(1);
      assertEquals(12, frame.atomCount());
      assertEquals(9.272, frame.get("positions").orElseThrow().doubles()[35]);
      assertEquals(UnitCell.orthorhombic(20, 20, 20, "angstrom"), frame.cell().orElseThrow());
    }
    tarn("compare", MDCRD, archive, "--topology", topology, "--tolerance", "0").exits(0);
  }

  @Test
  void benchTakesTheTopology() {
    tarn("bench", MDCRD, "--topology", topology, "--codec", "molecular")
        .exits(0)
        .prints("molecular");
  }

  @ParameterizedTest
  @CsvSource({
    "mdvel, velocities, angstrom/akma",
    "rem_mdvel.001, velocities, angstrom/akma",
    "run.2.vel, velocities, angstrom/akma",
    "Run.MDFRC, forces, kcal/mol/angstrom",
    "mdvel_test.mdcrd, positions, angstrom",
    "vel.level.trj, positions, angstrom"
  })
  void theNameTellsVelocitiesAndForces(String name, String channel, String unit)
      throws IOException {
    String text =
        "t\n" + ("   1.500  -0.500".repeat(5) + "\n").repeat(3) + "  -2.250".repeat(6) + "\n";
    Path source = Files.writeString(folder.resolve(name), text);
    tarn("pack", source, "-o", archive, "--topology", topology)
        .exits(0, channel.equals("positions") ? "name the file *.mdvel" : "taken as " + channel);
    try (TarnReader reader = TarnReader.open(archive)) {
      Frame frame = reader.read(0);
      assertEquals(1, frame.values().size());
      assertEquals(unit, frame.get(channel).orElseThrow().channel().unit());
      assertEquals(-2.25, frame.get(channel).orElseThrow().doubles()[35]);
    }
    tarn("restore", archive, "-o", folder.resolve("back")).exits(0);
    assertEquals(text, Files.readString(folder.resolve("back").resolve(name)));
  }

  @Test
  void aTextRestartKeepsItsVelocitiesInNetcdf() throws IOException {
    String text = "t\n    1\n" + "   1.0000000".repeat(3) + "\n" + "   0.1234567".repeat(3) + "\n";
    tarn("pack", Files.writeString(folder.resolve("run.rst7"), text), "-o", archive).exits(0);
    tarn("unpack", archive, "-o", folder.resolve("run.ncrst")).exits(0);
    ByteBuffer stored = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("run.ncrst")));
    assertEquals(0.1234567, stored.getDouble(stored.limit() - Double.BYTES));
  }

  @Test
  void packDropsNoAtomsOnAGuess() throws IOException {
    tarn("pack", MDCRD, "-o", archive, "--topology", topology, "--atoms", "CA")
        .exits(2, "'name CA' or 'resname CA'");
    tarn("pack", MDCRD, "-o", archive, "--topology", topology, "--atoms", "backbone").exits(0);
    assertEquals(11, new JsonOutput(tarn("info", archive, "--json")).number("atoms"));
  }

  @Test
  void tinkerIsRefusedByName() {
    tarn("pack", CASES.resolve("tinker-without-box.arc"), "-o", archive)
        .exits(1, "Tinker", "python -m pytarn convert");
  }
}
