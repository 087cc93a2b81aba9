package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Exported.assertRefused;
import static org.tarn.formats.Exported.sample;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.ByteInput;

class NetcdfTest {
  private static final double[] FIRST = {1, 2, 3, 4, 5, 6};
  private static final double[] SECOND = {0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f};

  private static NetcdfFile coordinates(int version) {
    return new NetcdfFile(version).with("coordinates", Map.of("units", "Angstrom"), FIRST, SECOND);
  }

  private static double[] numbers(double... values) {
    return values;
  }

  private static List<Imported> readAndReread(NetcdfFile file) throws IOException {
    Imported read = Imported.of(file.toArray());
    return List.of(read, read.export("nc").read());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void readsEachEncoding(int version) throws IOException {
    NetcdfFile file =
        coordinates(version)
            .with("time", Map.of("units", "picosecond"), numbers(2), numbers(4.5))
            .with("cell_lengths", Map.of(), numbers(10, 20, 30), numbers(10, 20, 0))
            .with("cell_angles", Map.of(), numbers(90, 90, 90), numbers(0, 0, 60))
            .with("temp0", Map.of("units", "kelvin"), numbers(300), numbers(310));
    for (Imported read : readAndReread(file)) {
      assertEquals(Channel.positions(Units.ANGSTROM), read.values(1, "positions").channel());
      assertArrayEquals(SECOND, read.values(1, "positions").doubles());
      assertEquals(List.of(2.0, 4.5), read.times());
      assertArrayEquals(numbers(10, 0, 0, 0, 20, 0, 0, 0, 30), read.cell(0));
      assertArrayEquals(numbers(10, 0, 0, 10, Math.sqrt(300), 0, 0, 0, 0), read.cell(1), 1e-12);
      assertFalse(read.frame(1).cell().orElseThrow().isPeriodic(2));
      assertEquals(
          Channel.perFrame("temp0", ElementType.F32, 1, "kelvin"),
          read.values(1, "temp0").channel());
      assertEquals(310, read.values(1, "temp0").floats()[0]);
    }
    assertEquals(2, Imported.of(file.toArray()).export("nc").bytes[3]);
  }

  @Test
  void scalesVelocitiesAndGivesTheirBitsBack() throws IOException {
    NetcdfFile file =
        new NetcdfFile(2).with("velocities", Map.of("scale_factor", 20.455), FIRST, SECOND);
    for (Imported read : readAndReread(file)) {
      assertArrayEquals(
          Arrays.stream(SECOND).map(v -> v * 20.455).toArray(),
          read.values(1, "velocities").doubles());
      assertEquals("angstrom/ps", read.values(1, "velocities").channel().unit());
      assertEquals(Optional.empty(), read.frame(1).get("positions"));
      assertTrue(read.frame(1).time().isEmpty() && read.frame(1).step().isEmpty());
      assertEquals(Optional.empty(), read.frame(1).cell());
    }
    byte[] written = Imported.of(file.toArray()).export("nc").bytes;
    assertArrayEquals(
        file.data(), Arrays.copyOfRange(written, written.length - 48, written.length));
  }

  @Test
  void whatWasNeverWrittenIsAbsent() throws IOException {
    double[] unwritten = new double[6];
    Arrays.fill(unwritten, NetcdfFile.FILL);
    NetcdfFile file =
        coordinates(2)
            .with("time", Map.of(), numbers(1), numbers(NetcdfFile.FILL))
            .with("forces", Map.of("units", "(Kcal/mol)/angstrom)"), FIRST, unwritten);
    for (Imported read : readAndReread(file)) {
      assertEquals(List.of(1.0, Double.NaN), read.times());
      assertEquals("kcal/mol/angstrom", read.values(0, "forces").channel().unit());
      assertEquals(Optional.empty(), read.frame(1).get("forces"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-1, false, false",
    "0, true, false",
    "1, true, false",
    "2, false, false",
    "3, false, true"
  })
  void comparesTheCountWithTheRecords(int stated, boolean warns, boolean isCut) throws IOException {
    NetcdfFile file = coordinates(2);
    file.frames = stated;
    Imported read = Imported.of(file.toArray());
    assertEquals(2, read.frames().size());
    assertEquals(warns, !read.warnings().isEmpty());
    assertEquals(isCut, read.cut().isPresent());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void findsDataPast4GiB(int version) throws IOException {
    NetcdfFile file = coordinates(version);
    file.gap = 5_000_000_000L;
    ByteInput in = new ByteInput(new GapStream(file.header(), file.gap, file.data()));
    Frame frame = new Frame();
    assertTrue(GapStream.read("netcdf", in).next(frame));
    assertArrayEquals(FIRST, frame.get("positions").orElseThrow().doubles());
  }

  @Test
  void writesOtherChannelsAndWidensToCdf5() throws IOException {
    long[] ids = {7, 1L << 40};
    Channel types = Channel.perAtom("type", ElementType.I32, 1, Units.NONE).constant();
    Frame[] frames = {sample(2, 0, 0), sample(2, 1, 1)};
    for (Frame frame : frames) {
      frame
          .put(Channel.perAtom("id", ElementType.I64, 1, Units.NONE), ids)
          .put(types, new int[] {2, 1});
      frame.put(
          Channel.perAtom("element", ElementType.TEXT, 1, Units.NONE), new String[] {"O", "H"});
      frame.setCell(frame.cell().orElseThrow().withOrigin(-1, 0, 2));
    }
    Exported written = Exported.of("nc", frames);
    assertEquals(5, written.bytes[3]);
    assertMentions(written.warnings, "CDF-5");
    assertMentions(written.warnings, "cannot carry the channel element");
    Imported read = written.read();
    assertArrayEquals(ids, read.values(1, "id").longs());
    assertEquals(types, read.values(1, "type").channel());
    assertArrayEquals(new int[] {2, 1}, read.values(1, "type").ints());
    assertArrayEquals(numbers(-10, 0, 20), read.frame(1).cell().orElseThrow().origin());
  }

  @Test
  void aRestartHoldsOneFrameInDoubles() throws IOException {
    Imported read = Exported.of("ncrst", sample(1, 0, 3)).read();
    assertEquals("AMBERRESTART", read.source().properties().get("Conventions"));
    assertEquals(
        Channel.perAtom("positions", ElementType.F64, 3, "angstrom"),
        read.values(0, "positions").channel());
    assertArrayEquals(numbers(0, 8.75, 17.5), read.values(0, "positions").doubles());
    assertEquals(List.of(3.0), read.times());
    assertRefused("holds one frame", "ncrst", sample(1, 0, 0), sample(1, 1, 1));
  }

  @Test
  void refusesWhatIsNoTrajectoryOrTooLarge() {
    assertUnreadable(
        new NetcdfFile(2).with("rain", Map.of(), numbers(1), numbers(2)).toArray(),
        "not an Amber trajectory");
    NetcdfFile file = coordinates(5);
    file.atoms = 600_000_000;
    assertUnreadable(file.toArray(), "cut off before its first frame");
    assertUnreadable(
        Bytes.withInt(coordinates(2).toArray(), 16, 2_000_000_000), "the length of a name");
  }
}
