package org.tarn.cli;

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
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;

/** Going on from archives that version 1.0 made of files which are read otherwise. */
class OlderArchivesTest {
  private static final Path PACKED = Run.ROOT.resolve("tools/cli/src/test/resources/packed-by-1.0");
  private static final Path DIALECTS =
      Run.ROOT.resolve("tools/formats/src/test/resources/org/tarn/formats/dialects");

  @TempDir Path folder;

  private Path archiveOf(String name) throws IOException {
    return Files.copy(PACKED.resolve(name + ".tarn"), folder.resolve("old.tarn"));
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
        "lammps-shear-from-zero-tilt.lammpstrj"
      })
  void framesAreNotAddedTwice(String name) throws IOException {
    Path archive = archiveOf(name);
    long before = frames(archive);
    tarn("pack", DIALECTS.resolve(name), "-o", archive, "--append")
        .exits(0, "as version 1.0 read them");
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
        "lammps-xu-yu-z.lammpstrj"
      })
  void misreadFramesAreNotMixedWithRightOnesAndTheRemedyWorks(String name) throws IOException {
    Path source = DIALECTS.resolve(name);
    Path archive = archiveOf(name);
    Path mended = folder.resolve("mended.tarn");
    tarn("pack", source, "-o", archive, "--append").exits(1, "version 1.0 misread", "unpack to");
    assertEquals(-1, Files.mismatch(archive, PACKED.resolve(name + ".tarn")));
    tarn("pack", archive, source, "-o", mended).exits(1, "version 1.0 misread");

    tarn("unpack", archive, "-o", folder.resolve(name)).exits(0);
    tarn("pack", folder.resolve(name), "-o", mended).exits(0);
    tarn("compare", source, mended, "--tolerance", "0").exits(0);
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
