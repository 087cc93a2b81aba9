package org.tarn.formats.internal.netcdf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Units;
import org.tarn.data.Values;

/**
 * The units that version 1.0 got wrong. It believed ASE's label of the coordinates, and gave
 * Amber's unit to every variable that had no label.
 */
public final class OlderUnits {
  private static final String ASE_LABEL = "angstrom/fs";

  /** The source property of a pack that set the times, and with them their unit. */
  private static final String TIMES_WERE_SET = "t0";

  /** LAMMPS scales its times. A file without this was rewritten, perhaps in other units. */
  private static final String TIMES_WERE_STEPS = Amber.TIME + ":" + Amber.SCALE;

  private OlderUnits() {}

  /** Returns the right unit of each channel that a frame of an archive has in a wrong one. */
  public static Map<String, String> corrections(Metadata archive, Frame frame) {
    Map<String, String> right = new LinkedHashMap<>();
    if (isAllFrom(archive, VariableUnits.ASE)) {
      if (unitOf(frame, Channel.POSITIONS).equals(Optional.of(ASE_LABEL))) {
        right.put(Channel.POSITIONS, Units.ANGSTROM);
        for (String name : List.of(Channel.VELOCITIES, Channel.FORCES)) {
          correct(frame, name, VariableUnits.ASE_UNITS.getOrDefault(name, Units.UNKNOWN), right);
        }
      }
    } else if (frame.step().isEmpty() && frame.time().isPresent() && hasLammpsTimes(archive)) {
      // 1.0 found no steps in these files.
      frame
          .cell()
          .flatMap(cell -> VariableUnits.lammpsStyle(frame.timeUnit(), cell.unit()))
          .ifPresent(
              style -> {
                for (String name : List.of(Channel.POSITIONS, Channel.VELOCITIES, Channel.FORCES)) {
                  correct(frame, name, style.of(name), right);
                }
              });
    }
    return right;
  }

  private static boolean hasLammpsTimes(Metadata archive) {
    return isAllFrom(archive, Amber.LAMMPS)
        && archive.sources().stream()
            .map(Metadata.Source::properties)
            .allMatch(all -> all.containsKey(TIMES_WERE_STEPS) && !all.containsKey(TIMES_WERE_SET));
  }

  private static boolean isAllFrom(Metadata archive, String program) {
    List<Metadata.Source> files = archive.sources();
    return !files.isEmpty()
        && files.stream()
            .allMatch(
                file ->
                    file.format().equals("netcdf")
                        && program.equals(file.properties().getOrDefault("program", "").strip()));
  }

  private static void correct(Frame frame, String name, String unit, Map<String, String> right) {
    String assumed = Amber.unit(Amber.STANDARD_UNITS.getOrDefault(Amber.variableName(name), ""));
    if (!unit.equals(assumed) && unitOf(frame, name).equals(Optional.of(assumed))) {
      right.put(name, unit);
    }
  }

  private static Optional<String> unitOf(Frame frame, String channel) {
    return frame.get(channel).map(Values::channel).map(Channel::unit);
  }
}
