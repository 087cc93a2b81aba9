package org.tarn.formats.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Values;
import org.tarn.formats.internal.dcd.DcdFormat;
import org.tarn.formats.internal.lammps.LammpsFormat;
import org.tarn.formats.internal.netcdf.NetcdfFormat;
import org.tarn.formats.internal.netcdf.OlderUnits;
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

  /** Returns a sentence, with the remedy, if a frame of an archive has numbers in a wrong unit. */
  public static Optional<String> ofUnits(Metadata archive, Frame frame) {
    return describe(OlderUnits.corrections(archive, frame), frame)
        .map(fault -> fault + "; packing the archive into another puts that right");
  }

  /** Gives such a frame the right units, changes no number, and returns what was wrong. */
  public static Optional<String> relabel(Metadata archive, Frame frame) {
    Map<String, String> units = OlderUnits.corrections(archive, frame);
    Optional<String> fault = describe(units, frame);
    units.forEach((name, unit) -> frame.put(inUnit(frame.get(name).orElseThrow(), unit)));
    return fault;
  }

  private static Optional<String> describe(Map<String, String> units, Frame frame) {
    List<String> faults = new ArrayList<>();
    units.forEach(
        (name, unit) ->
            faults.add(
                name + " in " + unit + " as " + frame.get(name).orElseThrow().channel().unit()));
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of("version 1.0 labelled " + String.join(" and ", faults));
  }

  private static Values inUnit(Values values, String unit) {
    Channel old = values.channel();
    Channel channel =
        new Channel(
            old.name(),
            old.type(),
            old.components(),
            unit,
            old.variesByAtom(),
            old.variesByFrame());
    return values
        .grid()
        .map(grid -> Values.onGrid(channel, (int[]) values.array(), grid))
        .orElseGet(() -> Values.of(channel, values.array()));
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
