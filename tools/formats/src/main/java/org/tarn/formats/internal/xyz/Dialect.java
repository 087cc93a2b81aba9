package org.tarn.formats.internal.xyz;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Cp2kTitle;
import org.tarn.formats.internal.text.IpiTitle;

/**
 * What the program that wrote a frame means by its plain columns, and by its comment.
 *
 * @param channel what the three numbers of an atom are
 * @param unit their unit
 * @param cellUnit the unit of the cell
 * @param timeUnit the unit of the time
 */
record Dialect(
    String channel, String unit, String cellUnit, String timeUnit, @Nullable IpiTitle ipi) {
  /** CP2K and PQ write velocities exactly as positions, so only the file's name can tell. */
  private static final Pattern CP2K_NAME = Pattern.compile("-(vel|frc)-\\d+(_\\d+)?\\.xyz[.\\w]*$");

  private static final Pattern PQ_NAME = Pattern.compile("\\.vel(ocs)?(\\.(gz|bz2|xz|zst))?$");
  private static final Pattern PQ_FORCES =
      Pattern.compile("# Total force = \\S+ kcal/mol/Angstrom");

  /** Finds the dialect. An export that lists its columns has left its source's behind. */
  static Dialect of(
      String comment, boolean listsColumns, boolean hasCellAfterCount, ReadContext context) {
    boolean isCp2k = Cp2kTitle.in(comment).isPresent();
    String time = isCp2k ? Cp2kTitle.TIME_UNIT : Units.UNKNOWN;
    Dialect plain = new Dialect(Channel.POSITIONS, Units.ANGSTROM, Units.ANGSTROM, time, null);
    if (listsColumns) {
      return plain;
    }
    IpiTitle ipi = IpiTitle.inComment(comment).orElse(null);
    if (ipi != null) {
      if (context.units().isEmpty() && (ipi.lacksUnits() || ipi.unit().equals(Units.UNKNOWN))) {
        context.warn(
            "i-PI's comment states no known unit for "
                + ipi.channel()
                + ", which are labelled "
                + ipi.unit());
      }
      return new Dialect(ipi.channel(), ipi.unit(), ipi.cellUnit(), time, ipi);
    }
    if (PQ_FORCES.matcher(comment).lookingAt()) {
      return plain.of(Channel.FORCES, "kcal/mol/angstrom");
    }
    Matcher cp2k = CP2K_NAME.matcher(context.name());
    Dialect byName = plain;
    if (isCp2k && cp2k.find()) {
      byName =
          cp2k.group(1).equals("vel")
              ? plain.of(Channel.VELOCITIES, "bohr/au_t")
              : plain.of(Channel.FORCES, "hartree/bohr");
    } else if (hasCellAfterCount && PQ_NAME.matcher(context.name()).find()) {
      byName = plain.of(Channel.VELOCITIES, Units.UNKNOWN);
    }
    if (!byName.equals(plain)) {
      context.warn(
          "by the file's name, its numbers are taken as " + byName.channel() + ", not positions");
    }
    return byName;
  }

  /** Returns whether a file's name and a comment are those of CP2K's velocities or forces. */
  static boolean isOtherVectorOfCp2k(String fileName, String comment) {
    return CP2K_NAME.matcher(fileName).find()
        && Cp2kTitle.in(comment).isPresent()
        && XyzReader.properties(new Comment(comment)).isEmpty();
  }

  private Dialect of(String otherChannel, String otherUnit) {
    return new Dialect(otherChannel, otherUnit, cellUnit, timeUnit, ipi);
  }
}
