package org.tarn.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.tarn.formats.Topologies;
import org.tarn.formats.TopologyFile;

/** Amber's text files for four atoms. No exporter writes them. */
final class AmberSeeds {
  private static final String PRMTOP =
      """
      %VERSION  VERSION_STAMP = V0001.000
      %FLAG POINTERS
      %FORMAT(31I2)
       4 2 2 0 0 0 0 0 0 0 0 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 2 3 0 0
      %FLAG ATOM_NAME
      %FORMAT(20a4)
      O   H1  H2  Na+
      %FLAG CHARGE
      %COMMENT times 18.2223
      %FORMAT(5E16.8)
       -1.51973982E+01  7.59869910E+00  7.59869910E+00  1.82223000E+01
      %FLAG ATOMIC_NUMBER
      %FORMAT(10I8)
             8       1       1      11
      %FLAG MASS
      %FORMAT(3F6.2)
       16.00  1.01  1.01
       22.99
      %FLAG RESIDUE_LABEL
      %FORMAT(20a4)
      WAT Na+
      %FLAG RESIDUE_POINTER
      %FORMAT(10I8)
             1       4
      %FLAG BONDS_INC_HYDROGEN
      %FORMAT(10I8)
             0       3       1       0       6       1
      %FLAG BONDS_WITHOUT_HYDROGEN
      %FORMAT(10I8)

      %FLAG AMBER_ATOM_TYPE
      %FORMAT(20a4)
      OW  HW  HW  Na+
      %FLAG BOX_DIMENSIONS
      %FORMAT(5E16.8)
        1.09471219E+02  2.00000000E+01  2.00000000E+01  2.00000000E+01
      """;

  private static final String FRAME =
      """
         6.370   2.698   0.410   0.165-108.1331009.128   6.066   7.295********   9.351
         8.159   0.027
      """;

  private static final String RESTART =
      """
      title
          4  0.1000000E+02  0.3000000E+03
         6.3700000   2.6980000   0.4100000   0.1650000-108.13300001009.1280000
         6.0660000   7.2950000   5.4360000   9.3510000   8.1590000   0.0270000
         0.3700000   0.6980000   0.4100000   0.1650000  -0.1330000   0.1280000
         0.0660000   0.2950000   0.4360000   0.3510000   0.1590000   0.0270000
        20.0000000  20.0000000  20.0000000  70.0000000  80.0000000 100.0000000
      """;

  private AmberSeeds() {}

  static List<byte[]> all() {
    return Stream.of(
            PRMTOP,
            RESTART,
            "title\n" + FRAME.repeat(2),
            "title\n" + (FRAME + "  20.000   20.000   20.000\n").repeat(2),
            "\n" + ("REMD 1 1 500 300.0\n" + FRAME + "  70.000".repeat(6) + "\n").repeat(2))
        .map(text -> text.getBytes(US_ASCII))
        .toList();
  }

  static TopologyFile topology() {
    try {
      return Topologies.readFile(new ByteArrayInputStream(PRMTOP.getBytes(US_ASCII)), "seed");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
