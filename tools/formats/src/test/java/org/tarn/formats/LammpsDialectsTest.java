package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.ofDialect;
import static org.tarn.formats.Imported.ofText;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.formats.internal.text.TextChannels;

/** Dumps with mixed columns, and exports that LAMMPS and other readers take. */
class LammpsDialectsTest {
  private static final String TILTED =
      """
      ITEM: TIMESTEP
      0
      ITEM: NUMBER OF ATOMS
      1
      ITEM: BOX BOUNDS xy xz yz pp pp pp
      -1 12 2
      0 13 -1
      0 10 3
      ITEM: ATOMS id %s
      1 %s
      """;

  private static List<String> items(String text, String item) {
    return text.lines().filter(line -> line.startsWith("ITEM: " + item)).distinct().toList();
  }

  @Test
  void eachAxisMayHaveItsOwnKindOfColumn() throws IOException {
    Imported read = ofDialect("lammps-xu-yu-z.lammpstrj");
    assertArrayEquals(
        new double[] {-1.8, -1.8, 0, 0, -1.8, 1.8, -1.8, 0, 1.8, 0, 0, 0},
        read.values(0, "positions").doubles());
    assertEquals(List.of(), read.warnings());
    assertMentions(
        read.export("lammpstrj").text(),
        "ITEM: ATOMS id type xu yu z\n1 2 -1.8 -1.8 0.0\n2 1 0.0 -1.8 1.8");
  }

  @ParameterizedTest
  @CsvSource({
    "xs ys zs, 0.5 0.25 0.5",
    "x yu zs, 5.0 4.0 0.5",
    "xsu y z, 0.5 4.0 5.0",
    "xs ys z, 0.5 0.25 5.0"
  })
  void scaledColumnsMayBeMixedWithOthers(String names, String numbers) throws IOException {
    Imported read = ofText(TILTED.formatted(names, numbers));
    assertArrayEquals(new double[] {5, 4, 5}, read.values(0, "positions").doubles(), 1e-12);
    String written = read.export("lammpstrj").text();
    assertEquals(List.of("ITEM: ATOMS id " + names), items(written, "ATOMS"));
    assertArrayEquals(
        new double[] {5, 4, 5}, ofText(written).values(0, "positions").doubles(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"z", "zs"})
  void anArchiveThatTookSuchADumpAsFlatGivesItsColumnsBack(String z) throws IOException {
    Frame stored =
        ofText(TILTED.formatted("xu yu", "1 2"))
            .frame(0)
            .put(Channel.perAtom(z, ElementType.F64, 1, "unknown"), new double[] {0.5})
            .put(TextChannels.note("lammps_columns"), new String[] {"id xu yu " + z});
    assertMentions(
        Exported.of("lammpstrj", stored).text(), "ATOMS id xu yu " + z + "\n1 1 2 0.5\n");
    String warnings = Imported.stored("lammps", Map.of(), stored).export("trr").warnings.toString();
    assertMentions(warnings, "its columns xu yu " + z + " are not its positions");
  }

  @Test
  void aShearFromZeroTiltIsTriclinicThroughout() throws IOException {
    String written = ofDialect("lammps-shear-from-zero-tilt.lammpstrj").export("lammpstrj").text();
    assertEquals(List.of("ITEM: BOX BOUNDS xy xz yz pp pp pp"), items(written, "BOX"));
  }

  @Test
  void withoutAPreviewALateTiltIsReported() throws IOException {
    Frame tilted =
        Exported.sample(1, 1, 1)
            .setCell(UnitCell.of(new double[] {8, 0, 0, 1, 9, 0, 0, 0, 10}, "nm"));
    assertMentions(
        Exported.of("lammpstrj", Exported.sample(1, 0, 0), tilted).warnings,
        "becomes triclinic at frame 1");
    assertEquals(
        1, items(Exported.of("lammpstrj", tilted, Exported.sample(1, 2, 2)).text(), "BOX").size());
  }

  @Test
  void namedUnitsAddNoItem() throws IOException {
    ImportOptions real = ImportOptions.DEFAULT.withUnits("real");
    String bare = TILTED.formatted("x y z", "1 2 3");
    assertTrue(
        Imported.of(bare.getBytes(StandardCharsets.UTF_8), real)
            .export("lammpstrj")
            .text()
            .startsWith("ITEM: TIMESTEP"));
    byte[] mislabelled = ("ITEM: UNITS\nlj\n" + bare).getBytes(StandardCharsets.UTF_8);
    assertTrue(
        Imported.of(mislabelled, real)
            .export("lammpstrj")
            .text()
            .startsWith("ITEM: UNITS\nreal\n"));
  }
}
