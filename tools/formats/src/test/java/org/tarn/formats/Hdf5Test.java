package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.data.Frame;
import org.tarn.formats.internal.text.Parsed;

/** What needs no other library. The interop tests have files of h5py, MDTraj and NetCDF. */
class Hdf5Test {
  private static final float[][][] POSITIONS = {{{1, 2, 3}, {4, 5, 6}}, {{7, 8, 9}, {1, 1, 2}}};
  private static final String TOPOLOGY =
      "{'chains': [{'residues': [{'atoms': [{'index': 1, 'name': 'H'}, {'index': 0, 'name': 'CL',"
          + " 'element': 'Cl'}], 'name': 'HCL', 'resSeq': 7}], 'chain_id': null}], 'bonds': [[1, 0]]}";

  @TempDir Path folder;

  private Path write(Consumer<WritableGroup> content) {
    Path path = folder.resolve("run.h5");
    try (WritableHdfFile file = HdfFile.write(path)) {
      content.accept(file);
    }
    return path;
  }

  private Path h5md(String unit) {
    return write(
        file -> {
          WritableGroup position = file.putGroup("particles").putGroup("all").putGroup("position");
          position.putDataset("value", POSITIONS).putAttribute("unit", unit);
          position.putDataset("step", new long[] {5, 1L << 60});
        });
  }

  private Path mdtraj(String topology) {
    return write(
        file -> {
          file.putDataset("coordinates", POSITIONS);
          file.putDataset("topology", new String[] {topology.replace('\'', '"')});
        });
  }

  private static Parsed parsed(Path path) throws IOException {
    return Parsed.of(Files.readAllBytes(path), ImportOptions.DEFAULT);
  }

  @Test
  void aFileAndAStreamGiveTheSameFramesAndHash() throws IOException, NoSuchAlgorithmException {
    Path path = h5md("nm");
    Parsed streamed = parsed(path);
    assertArrayEquals(new double[] {7, 8, 9, 1, 1, 2}, streamed.numbers(1, "positions"));
    assertEquals(1L << 60, streamed.frame(1).step().orElseThrow());
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(path));
    assertEquals(HexFormat.of().formatHex(hash), streamed.source().sha256());
    try (TrajectoryReader reader = Input.open(path).read(ImportOptions.DEFAULT)) {
      for (Frame frame = new Frame(); reader.next(frame); ) {
        assertArrayEquals(streamed.frame((int) frame.ordinal()).positions(), frame.positions());
      }
      assertEquals(streamed.source().sha256(), reader.source().sha256());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Angstrom, angstrom",
    "kcal mol-1 A-1, kcal/mol/angstrom",
    "eV/Angstrom, eV/angstrom",
    "10+3 m, 10+3 m",
    "nm ps-12, nm ps-12"
  })
  void unitsAreRespeltOnlyWhereTheyAreUnderstood(String stated, String unit) throws IOException {
    assertEquals(unit, parsed(h5md(stated)).values(0, "positions").channel().unit());
  }

  @Test
  void theLargestGroupIsReadAndEachOtherIsALoss() throws IOException {
    Path path =
        write(
            file -> {
              WritableGroup particles = file.putGroup("particles");
              WritableGroup part = particles.putGroup("ion").putGroup("position");
              part.putDataset("value", new float[][][] {{{1, 2, 3}}});
              particles.putGroup("system").putGroup("position").putDataset("value", POSITIONS);
            });
    try (TrajectoryReader reader = Input.open(path).read(ImportOptions.DEFAULT)) {
      Frame frame = new Frame();
      assertTrue(reader.next(frame));
      assertEquals(2, frame.atomCount());
      assertTrue(reader.losses().toString().contains("the group of particles/ion/position"));
    }
  }

  @Test
  void keepsOpenBoundariesAttributesAndTheTimesOfAnyElement() throws IOException {
    Path path =
        write(
            file -> {
              WritableGroup all = file.putGroup("particles").putGroup("all");
              all.putGroup("position").putDataset("value", POSITIONS).putAttribute("frame", "lab");
              WritableGroup velocity = all.putGroup("velocity");
              velocity.putDataset("value", POSITIONS);
              velocity.putDataset("time", new double[] {0, 2}).putAttribute("unit", "fs");
              WritableGroup box = all.putGroup("box");
              box.putDataset("edges", new double[] {5, 6, 7});
              box.putAttribute("boundary", new String[] {"periodic", "nonperiodic", "none"});
            });
    Parsed file = parsed(path);
    assertEquals("2.0 fs", file.frame(1).time().orElseThrow() + " " + file.frame(1).timeUnit());
    assertTrue(file.frame(1).cell().orElseThrow().isPeriodic(0));
    assertFalse(file.frame(1).cell().orElseThrow().isPeriodic(1));
    assertEquals("lab", file.source().properties().get("particles/all/position/value:frame"));
  }

  @Test
  void aCutAnywhereIsReported() throws IOException {
    byte[] whole = Files.readAllBytes(h5md("nm"));
    for (int length = 8; length < whole.length; length += 7) {
      try {
        assertTrue(Parsed.of(Arrays.copyOf(whole, length), ImportOptions.DEFAULT).cut());
      } catch (FormatException e) {
        assertTrue(e.getMessage().matches(".*(cut off|damaged).*"), e.getMessage());
      }
    }
  }

  @Test
  void mdtrajsFileIsATopology() throws IOException {
    var topology = Topologies.read(mdtraj(TOPOLOGY));
    assertEquals("0", Topologies.select("name CL", topology).toString());
    assertEquals(7, topology.groups().get(0).firstResidue());
    assertEquals(1, topology.groups().get(0).molecule().bonds().size());
  }

  @Test
  void refusesDamagedTopologiesAndOtherFiles() {
    for (String damage : List.of("[1, 2]", "[1]", "[1, 0, 0]", "7")) {
      Path path = mdtraj(TOPOLOGY.replace("[1, 0]", damage));
      String message = assertThrows(FormatException.class, () -> parsed(path)).getMessage();
      assertTrue(message.contains("the topology is damaged"), message);
    }
    Path other = write(file -> file.putDataset("weights", new int[] {1}));
    String message = assertThrows(FormatException.class, () -> parsed(other)).getMessage();
    assertTrue(message.contains("this HDF5 file is no trajectory"), message);
  }
}
