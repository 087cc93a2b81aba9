package org.tarn.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Small files of every format and wrapper, as the exporters write them. */
final class ImporterSeeds {
  /** No exporter writes this format. */
  private static final String PSF =
      """
      PSF EXT

               1 !NTITLE
       REMARKS water

               3 !NATOM
               1 W        1        TIP3     OH2      OT      -0.834000       15.9994           0
               2 W        1        TIP3     H1       HT       0.417000        1.0080           0
               3 W        1        TIP3     H2       HT       0.417000        1.0080           0

               2 !NBOND: bonds
               1         2         1         3
      """;

  private ImporterSeeds() {}

  static List<byte[]> all(SeedSystem system) throws IOException {
    List<byte[]> files = new ArrayList<>(List.of(PSF.getBytes(StandardCharsets.US_ASCII)));
    files.addAll(AmberSeeds.all());
    for (String extension : OutputFormat.extensions()) {
      // A restart file holds one frame, and XTC compresses from ten atoms on.
      int frames = extension.equals("ncrst") ? 1 : 3;
      files.add(export(extension, system.everyChannel(frames, 1)));
      files.add(export(extension, system.positions(frames, 0, 5)));
    }
    for (String wrapped : List.of("gro.gz", "pdb.bz2", "xyz.xz", "lammpstrj.zst")) {
      files.add(export(wrapped, system.positions(2, 0, 1)));
    }
    return files;
  }

  private static byte[] export(String extension, List<Frame> frames) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ExportOptions options =
        ExportOptions.DEFAULT
            .withFrameCount(frames.size())
            .withTopology(SeedSystem.water(frames.get(0).atomCount() / 3));
    try (TrajectoryWriter writer = OutputFormat.of(extension).open(bytes, "seed", options)) {
      for (Frame frame : frames) {
        writer.write(frame);
      }
    }
    return bytes.toByteArray();
  }
}
