package org.tarn.formats.internal;

import java.util.List;
import java.util.Optional;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.formats.internal.dcd.DcdFormat;
import org.tarn.formats.internal.lammps.LammpsFormat;
import org.tarn.formats.internal.netcdf.NetcdfFormat;
import org.tarn.formats.internal.xyz.XyzFormat;

/** Finds the frames of an archive that version 1.0 took wrongly from their source. */
public final class Misreadings {
  /** Rows that LAMMPS does not sort are still in order in a first frame. */
  public static final int FRAMES_CHECKED = 3;

  private static final List<Format> FORMATS =
      List.of(new DcdFormat(), new NetcdfFormat(), new LammpsFormat(), new XyzFormat());

  private Misreadings() {}

  /** Returns whether an archive has a source of a format that 1.0 could misread. */
  public static boolean arePossible(Metadata archive) {
    return FORMATS.stream().anyMatch(format -> firstSource(archive, format).isPresent());
  }

  /** Returns a sentence, with the remedy, for each fault that a frame of an archive shows. */
  public static List<String> of(Metadata archive, Frame frame) {
    return FORMATS.stream()
        .flatMap(
            format ->
                firstSource(archive, format).flatMap(file -> of(format, file, frame)).stream())
        .toList();
  }

  private static Optional<String> of(Format format, Metadata.Source file, Frame frame) {
    String remedy = "; unpack to ." + format.extensions().get(0) + " and pack that";
    return format
        .misreading(file, frame)
        .map(fault -> "version 1.0 misread " + file.name() + ": " + fault + remedy);
  }

  private static Optional<Metadata.Source> firstSource(Metadata archive, Format format) {
    return archive.sources().stream()
        .filter(file -> file.format().equals(format.name()))
        .findFirst();
  }
}
