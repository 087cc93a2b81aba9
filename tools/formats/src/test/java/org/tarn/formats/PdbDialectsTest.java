package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.dialect;
import static org.tarn.formats.Imported.ofDialect;
import static org.tarn.formats.Imported.ofText;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Frame;
import org.tarn.formats.internal.text.Parsed;
import org.tarn.formats.internal.text.TextChannels;

/** PDB as the wwPDB, CP2K and i-PI write it, and titles as GROMACS reads them. */
class PdbDialectsTest {
  private static final String ATOM =
      "ATOM      1  O   HOH A   1       1.000   2.000   3.000  1.00  0.00           O\nEND\n";

  private static List<String> records(String text, String name) {
    return text.lines().filter(line -> line.startsWith(name)).toList();
  }

  private static Frame titled(String title) {
    return Exported.sample(1, 50, 2.5).put(TextChannels.TITLE, new String[] {title});
  }

  @Test
  void initialsAreNoCoordinates() throws IOException {
    assertArrayEquals(
        new double[] {1, 2, 3},
        ofDialect("pdb-author-initials.pdb").values(0, "positions").doubles());
    for (String record :
        List.of("SOURCE    1.000   2.000   3.000", "NEWREC    A.AAAAA,B.BBBBB,C.CCCCC")) {
      assertEquals(1, ofText("HEADER    TEST\n" + record + "\n" + ATOM).frames().size());
    }
    assertThrows(
        FormatException.class, () -> ofText("HEADER    TEST\n" + ATOM.substring(9) + ATOM));
  }

  @Test
  void cp2kStatesStepAndTimeInARemark() throws IOException {
    Imported read = ofDialect("cp2k-step-time-in-remark.pdb");
    assertEquals(List.of(0L, 10L, 20L), read.steps());
    assertEquals(List.of(0.0, 5.0, 10.0), read.times());
    assertEquals("fs", read.frame(2).timeUnit());
    Exported written = read.export("pdb");
    assertEquals(List.of(0.0, 0.005, 0.01), written.read().times());
    assertEquals(written.text(), written.read().export("pdb").text());
  }

  @Test
  void ipiStatesItsUnitsInTheTitle() throws IOException {
    Imported source =
        ofText(
            "TITLE   Step:  10  Bead:  0 positions{atomic_unit}  cell{atomic_unit}\n"
                + "CRYST1   20.000   20.000   20.000  90.00  90.00  90.00 P 1           1\n"
                + ATOM);
    for (Imported read : List.of(source, source.export("pdb").read())) {
      assertEquals(0.529, read.in("angstrom", 0, "positions")[0], 0.001);
      assertEquals(List.of(10L), read.steps());
    }
    assertEquals("bohr", source.frame(0).cell().orElseThrow().unit());
  }

  @ParameterizedTest
  @ValueSource(strings = {"CONECT    5    6    6", "CONECT    5    6\nCONECT    5    6"})
  void aDoubleBondIsKept(String spelling) throws IOException {
    String text = new String(dialect("pdb-double-bond.pdb"), StandardCharsets.UTF_8);
    Parsed parsed =
        Parsed.of(text.replace("CONECT    5    6    6", spelling + "\nCONECT    1    2"));
    assertEquals(
        List.of(
            "CONECT    5    6    6",
            "CONECT    6    5    5",
            "CONECT    1    2",
            "CONECT    2    1"),
        records(parsed.export("pdb").text(), "CONECT"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "water",
        "t=2.5",
        "water t= 99 step= 1",
        "a gap       in it",
        "a title so long that the time and the step no longer fit its line"
      })
  void gromacsFindsTheTimeInTheLastTitle(String title) throws IOException {
    Exported written = Exported.of("pdb", titled(title));
    List<String> titles = records(written.text(), "TITLE");
    String last = titles.get(titles.size() - 1).substring(6).strip().split(" {6}", -1)[0];
    assertMentions(last, " t= 2.5 step= 50");
    assertEquals(List.of(2.5), written.read().times());
  }

  @Test
  void aGroTitleHasTheTimeBeforeWhatLooksLikeOne() throws IOException {
    assertTrue(
        Exported.of("gro", titled("dt=0.002")).text().startsWith("t= 2.5 step= 50 dt=0.002\n"));
    assertTrue(
        Exported.of("gro", titled("md t= 7.0 step= 50")).text().startsWith("md t= 2.5 step= 50\n"));
  }
}
