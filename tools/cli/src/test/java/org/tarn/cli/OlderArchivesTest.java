package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;
import org.tarn.data.Values;

/** Going on from archives that version 1.0 made of files which are read otherwise. */
class OlderArchivesTest {
  private static final Path PACKED = Run.ROOT.resolve("tools/cli/src/test/resources/packed-by-1.0");
  private static final Path DIALECTS =
      Run.ROOT.resolve("tools/formats/src/test/resources/org/tarn/formats/dialects");

  @TempDir Path folder;

  private Path archiveOf(String name) throws IOException {
    return Files.copy(PACKED.resolve(name + ".tarn"), folder.resolve("old.tarn"));
  }

  /** Sources that only these tests need lie beside their archives. */
  private static Path sourceOf(String name) {
    return Files.exists(PACKED.resolve(name)) ? PACKED.resolve(name) : DIALECTS.resolve(name);
  }

  private static long frames(Path archive) throws IOException {
    try (TarnReader reader = TarnReader.open(archive)) {
      return reader.frameCount();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cp2k-step-time-in-remark.pdb",
        "pdb-double-bond.pdb",
        "amber-restart.ncrst",
        "lammps-netcdf-int32-ids.nc",
        "lammps-shear-from-zero-tilt.lammpstrj",
        "zero-tilt-slab.lammpstrj",
        "boundary-first.lammpstrj"
      })
  void framesAreNotAddedTwice(String name) throws IOException {
    Path archive = archiveOf(name);
    long before = frames(archive);
    tarn("pack", sourceOf(name), "-o", archive, "--append").exits(0, "as version 1.0 read them");
    assertEquals(before, frames(archive));
    tarn("verify", archive).exits(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cp2k-step-size-in-fs.dcd",
        "ipi-bohr-and-cell-in-comment.xyz",
        "lammps-netcdf-unsorted.nc",
        "lammps-netcdf-unwrapped-only.nc",
        "lammps-xu-yu-z.lammpstrj",
        "mixed-xs-ys-z.lammpstrj",
        "mixed-x-y-zs.lammpstrj",
        "mixed-xs-y-z.lammpstrj"
      })
  void misreadFramesAreNotMixedWithRightOnesAndTheRemedyWorks(String name) throws IOException {
    Path source = sourceOf(name);
    Path archive = archiveOf(name);
    Path mended = folder.resolve("mended.tarn");
    tarn("pack", source, "-o", archive, "--append").exits(1, "version 1.0 misread", "unpack to");
    assertEquals(-1, Files.mismatch(archive, PACKED.resolve(name + ".tarn")));
    tarn("pack", archive, source, "-o", mended).exits(1, "version 1.0 misread");

    tarn("unpack", archive, "-o", folder.resolve(name)).exits(0);
    tarn("pack", folder.resolve(name), "-o", mended).exits(0);
    tarn("compare", source, mended, "--tolerance", "0").exits(0);
    if (name.endsWith(".lammpstrj")) {
      tarn("pack", source, "-o", mended, "--append").exits(0, "has already");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ase-netcdf-trajectory.nc, angstrom/ase_t",
    "lammps-netcdf-real-units-bare-velocities.nc, angstrom/fs"
  })
  void wrongUnitsAreNotContinuedAndTheRemedyWorks(String name, String unit) throws IOException {
    Path source = sourceOf(name);
    Path archive = archiveOf(name);
    String fault = "velocities in " + unit + " as angstrom/ps";
    tarn("pack", source, "-o", archive, "--append").exits(1, fault, "packing the archive");
    assertEquals(-1, Files.mismatch(archive, PACKED.resolve(name + ".tarn")));
    tarn("unpack", archive, "-o", folder.resolve(name)).exits(0, fault);

    Path mended = folder.resolve("mended.tarn");
    tarn("pack", archive, "-o", mended).exits(0, fault, "the right units are taken");
    tarn("pack", source, "-o", mended, "--append").exits(0, "skipped");
    assertEquals(frames(archive), frames(mended));
    try (TarnReader old = TarnReader.open(archive);
        TarnReader reader = TarnReader.open(mended)) {
      Values velocities = reader.read(1).get("velocities").orElseThrow();
      assertEquals(unit, velocities.channel().unit());
      assertArrayEquals(old.read(1).get("velocities").orElseThrow().floats(), velocities.floats());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ase-netcdf-trajectory.nc", "lammps-netcdf-real-units-bare-velocities.nc"})
  void partsWithTheSameWrongUnitsAreJoinedAndThenMended(String name) throws IOException {
    Path archive = archiveOf(name);
    long before = frames(archive);
    Path part = PACKED.resolve(name + ".tarn");
    tarn("pack", part, "-o", archive, "--append").exits(0, "has already");
    assertEquals(before, frames(archive));
    tarn("pack", archive, "-o", folder.resolve("mended.tarn")).exits(0, "right units are taken");
  }

  @Test
  void aFileOfLammpsThatWasConvertedToAmbersUnitsKeepsThem() throws IOException {
    Path archive = folder.resolve("converted.tarn");
    tarn("pack", PACKED.resolve("lammps-netcdf-in-amber-units.nc"), "-o", archive).exits(0);
    assertEquals("", tarn("pack", archive, "-o", archive, "--force").exits(0).err());
    try (TarnReader reader = TarnReader.open(archive)) {
      assertEquals(
          "kcal/mol/angstrom", reader.read(0).get("forces").orElseThrow().channel().unit());
    }
  }

  @Test
  void otherUnitsAreRefusedWithARemedy() throws IOException {
    Path archive = archiveOf("amber-restart.ncrst");
    tarn("pack", sourceOf("amber-restart.ncrst"), "-o", archive, "--append", "--units", "nano")
        .exits(1, "and the archive in", "name the units with --units");
  }

  @Test
  void aFrameThatDiffersInItsNoteAloneIsKeptInAnArchiveWithRecipes() throws IOException {
    String tilted = Files.readString(sourceOf("zero-tilt-slab.lammpstrj"));
    String first = tilted.substring(0, tilted.indexOf("ITEM: TIMESTEP", 1));
    String upright = first.replace("xy xz yz ", "").replace("10.0 0.0", "10.0");
    Path archive = Fixtures.pack(Files.writeString(folder.resolve("a.lammpstrj"), upright));
    tarn("pack", Files.writeString(folder.resolve("b.lammpstrj"), first), "-o", archive, "--append")
        .exits(0);
    tarn("verify", "--sources", archive).exits(0).prints("a.lammpstrj: OK", "b.lammpstrj: OK");
  }

  @Test
  void velocitiesOfCp2kDoNotFollowThoseTakenForPositions() throws IOException {
    Path archive = archiveOf("cp2k-vel-1.xyz");
    Path source = folder.resolve("cp2k-vel-1.xyz");
    tarn("unpack", archive, "-o", source).exits(0);
    tarn("pack", source, "-o", archive, "--append").exits(1, "taken for positions");
    tarn("pack", source, "-o", archive, "--force").exits(0, "taken as velocities");
    tarn("pack", source, "-o", archive, "--append").exits(0, "has already");
  }

  @Test
  void aRunOfCp2kGrows() throws IOException {
    Path archive = archiveOf("cp2k-pos-1.xyz");
    StringBuilder text = new StringBuilder();
    for (int count = 1; count <= 4; count++) {
      int step = 10 * (count - 1);
      text.append(
          String.format(
              Locale.ROOT,
              "       2\n i = %8d, time = %12.3f, E =       -17.1\n O 0.0 0.0 %d.1\n H 1.0 0.0 0.5\n",
              step,
              step / 2.0,
              step));
      Path source = Files.writeString(folder.resolve("cp2k-pos-1.xyz"), text);
      Run run = tarn("pack", source, "-o", archive, "--append").exits(0, "stored without one");
      assertFalse(run.err().contains("backwards"), run.err());
      assertEquals(Math.max(2, count), frames(archive));
    }
    try (TarnReader reader = TarnReader.open(archive)) {
      assertEquals(15, reader.read(3).time().orElseThrow());
    }
  }
}
