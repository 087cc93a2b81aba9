package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.dialect;
import static org.tarn.formats.Imported.ofDialect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;

/** NetCDF as Amber, LAMMPS and ASE write it. */
class NetcdfDialectsTest {
  private static final double[] SIX = {1, 2, 3, 4, 5, 6};

  private static double[] lastDoubles(byte[] file, int count) {
    double[] numbers = new double[count];
    ByteBuffer.wrap(file, file.length - 8 * count, 8 * count).asDoubleBuffer().get(numbers);
    return numbers;
  }

  @Test
  void aRestartKeepsEveryBitOfItsVelocities() throws IOException {
    Imported source = ofDialect("amber-restart.ncrst");
    int count = source.values(0, "velocities").length();
    Exported written = source.export("ncrst");
    assertArrayEquals(
        lastDoubles(dialect("amber-restart.ncrst"), count), lastDoubles(written.bytes, count));
    assertEquals("20.455", written.read().source().properties().get("velocities:scale_factor"));
    assertEquals(List.of(), written.warnings);
    assertFalse(source.export("xyz").text().contains("rounding"));
  }

  @Test
  void soDoVelocitiesWhoseProductsCoincide() throws IOException {
    byte[] file = dialect("amber-restart.ncrst");
    int count = Imported.of(file).values(0, "velocities").length();
    double[] neighbours = DoubleStream.iterate(1.9, Math::nextUp).limit(count).toArray();
    assertTrue(Arrays.stream(neighbours).anyMatch(v -> v * 20.455 / 20.455 != v));
    ByteBuffer.wrap(file, file.length - 8 * count, 8 * count).asDoubleBuffer().put(neighbours);
    assertArrayEquals(neighbours, lastDoubles(Imported.of(file).export("ncrst").bytes, count));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nc", "ncrst"})
  void otherVelocitiesGetAmbersScale(String format) throws IOException {
    Frame frame =
        Exported.sample(2, 0, 0)
            .put(Channel.perAtom("velocities", ElementType.F64, 3, "nm/ps"), SIX);
    Exported written = Exported.of(format, frame);
    assertEquals(60 / 20.455, lastDoubles(written.bytes, 1)[0], 1e-12);
    assertArrayEquals(SIX, written.read().in("nm/ps", 0, "velocities"), 1e-12);
  }

  @Test
  void rowsAreMatchedById() throws IOException {
    Imported read = ofDialect("lammps-netcdf-unsorted.nc");
    assertArrayEquals(new int[] {1, 2, 3}, read.values(1, "id").ints());
    for (int atom = 0; atom < 3; atom++) {
      assertEquals(10 * (atom + 1), read.values(1, "positions").doubles()[3 * atom], 1.5);
    }
    byte[] file = dialect("lammps-netcdf-unsorted.nc");
    Imported.assertUnreadable(Bytes.withInt(file, file.length - 48, 1), "both have the atom id 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lammpstrj", "extxyz", "gro", "pdb", "nc"})
  void idsOf32BitsSurvive(String format) throws IOException {
    Imported read = ofDialect("lammps-netcdf-int32-ids.nc").export(format).read();
    assertArrayEquals(new double[] {5, 9, 12}, read.values(1, "id").doubles());
    assertEquals(List.of(0L, 100L), read.steps());
  }

  @Test
  void bareVelocitiesAreInTheUnitStyleOfTheRun() throws IOException {
    Imported read = ofDialect("lammps-netcdf-real-units-bare-velocities.nc");
    assertEquals(0.1, read.in("nm/ps", 0, "velocities")[0], 1e-7);
    assertEquals(1, read.in("angstrom", 0, "positions")[0]);
    assertEquals(List.of(), read.warnings());
  }

  @Test
  void whatNoOneStatesIsUnknown() throws IOException {
    byte[] file =
        new NetcdfFile(2)
            .with("coordinates", Map.of("units", "nanometer"), SIX, SIX)
            .with("velocities", Map.of(), SIX, SIX)
            .toArray();
    Imported read = Imported.of(file);
    assertEquals("unknown", read.values(0, "velocities").channel().unit());
    assertMentions(read.warnings(), "no unit for velocities");
    Imported named = Imported.of(file, ImportOptions.DEFAULT.withUnits("real"));
    assertEquals("angstrom/fs", named.values(0, "velocities").channel().unit());
    assertEquals("angstrom", named.values(0, "positions").channel().unit());
    assertMentions(named.warnings(), "the file has coordinates in nm; --units makes that angstrom");
  }

  @Test
  void unwrappedCoordinatesArePositions() throws IOException {
    double[] positions =
        ofDialect("lammps-netcdf-unwrapped-only.nc").in("angstrom", 0, "positions");
    assertArrayEquals(new double[] {1, 2, 3}, Arrays.copyOf(positions, 3));
  }

  @Test
  void soAreMixedAndScaledOnes() throws IOException {
    double no = NetcdfFile.FILL;
    double[] z = {no, no, 3, no, no, 6};
    double[] xy = {1, 2, no, 4, 5, no};
    NetcdfFile mixed =
        new NetcdfFile(2)
            .with("coordinates", Map.of(), z, z)
            .with("unwrapped_coordinates", Map.of(), xy, xy);
    assertArrayEquals(SIX, Imported.of(mixed.toArray()).values(1, "positions").doubles());
    double[] edges = {2, 2, 4};
    NetcdfFile scaled =
        new NetcdfFile(2)
            .with("scaled_coordinates", Map.of(), SIX, SIX)
            .with("cell_lengths", Map.of(), edges, edges);
    assertArrayEquals(
        new double[] {2, 4, 12, 8, 10, 24},
        Imported.of(scaled.toArray()).values(1, "positions").doubles());
  }

  @Test
  void aseLabelsPositionsAsASpeed() throws IOException {
    Imported source = ofDialect("ase-netcdf-trajectory.nc");
    assertEquals(0.180, source.export("gro").read().values(0, "positions").doubles()[3]);
    // ASE's unit of time is 10.1805 fs.
    assertEquals(0.00811347 / 10.1805, source.in("angstrom/fs", 0, "velocities")[0], 1e-8);
  }

  @Test
  void anArchiveWithUnsortedRowsSaysSo() throws IOException {
    Frame frame =
        Exported.sample(2, 0, 0)
            .put(Channel.perAtom("id", ElementType.I32, 1, "1"), new int[] {2, 1});
    assertMentions(
        Imported.stored("netcdf", Map.of(), frame).export("trr").warnings,
        "not matched by their ids");
  }
}
