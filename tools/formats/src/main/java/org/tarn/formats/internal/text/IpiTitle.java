package org.tarn.formats.internal.text;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.CellGeometry;

/**
 * What i-PI says of a frame in XYZ and PDB: {@code # CELL(abcABC): 20 20 20 90 90 90 Step: 10 Bead:
 * 0 positions{atomic_unit} cell{atomic_unit}}. The three columns need not be positions.
 */
public final class IpiTitle {
  private static final Pattern CELL =
      Pattern.compile(
          "(?:# *+)?CELL[(\\[{](abcABC|H|GENH)[)\\]}]:((?:\\s++[-+.\\d][-+.\\deE]*+){1,9})");
  private static final Pattern STEP = Pattern.compile("\\bStep: *+(\\d{1,18}+) ++Bead:");
  private static final Pattern CELL_UNIT = Pattern.compile("\\bcell\\{([^{}\\s]{0,40}+)}");
  private static final Pattern QUANTITY =
      Pattern.compile("\\b(?!cell\\{|CELL\\{)(\\w{1,40}+)\\{([^{}\\s]{0,40}+)}");

  /** Old versions name the quantity in this way, with a unit only if it is not the atomic one. */
  private static final Pattern OLD_QUANTITY = Pattern.compile("\\bTraj: (\\w{1,40}+)");

  private static final String ATOMIC = "atomic_unit";
  private static final Map<String, String> CHANNELS =
      Map.of(
          "x_centroid", Channel.POSITIONS,
          "v_centroid", Channel.VELOCITIES,
          "f_centroid", Channel.FORCES,
          "p_centroid", "momenta");
  private static final Map<String, Map<String, String>> UNITS =
      Map.of(
          Channel.POSITIONS,
          Map.of(
              ATOMIC,
              "bohr",
              "angstrom",
              Units.ANGSTROM,
              "ase",
              Units.ANGSTROM,
              "nanometer",
              "nm",
              "picometer",
              "pm",
              "meter",
              "m"),
          Channel.VELOCITIES,
          Map.of(ATOMIC, "bohr/au_t", "m/s", "m/s", "ase", "angstrom/ase_t"),
          Channel.FORCES,
          Map.of(
              ATOMIC,
              "hartree/bohr",
              "ev/ang",
              "eV/angstrom",
              "ase",
              "eV/angstrom",
              "newton",
              "J/m"));

  private final String text;
  private final String channel;
  private final String unit;
  private final String cellUnit;

  private IpiTitle(String text, String usualUnit) {
    this.text = text;
    Matcher quantity = QUANTITY.matcher(text);
    boolean hasUnit = quantity.find();
    String key = hasUnit ? quantity.group(1) : first(OLD_QUANTITY, text).orElse(Channel.POSITIONS);
    channel = CHANNELS.getOrDefault(key, key);
    unit = hasUnit ? quantity.group(2) : usualUnit;
    cellUnit = first(CELL_UNIT, text).orElse(usualUnit);
  }

  /** Returns what an XYZ comment says, if it is i-PI's. There, units are atomic unless stated. */
  public static Optional<IpiTitle> inComment(String text) {
    if (isOutput(text)) {
      return Optional.of(new IpiTitle(text, ATOMIC));
    }
    // An input may leave its units to another file, and then XYZ's usual unit is the best guess.
    return CELL.matcher(text).find()
        ? Optional.of(new IpiTitle(text, "angstrom"))
        : Optional.empty();
  }

  /** Returns what a PDB title says, if it is i-PI's. There, lengths are in Å unless stated. */
  public static Optional<IpiTitle> inPdbTitle(String text) {
    return isOutput(text) ? Optional.of(new IpiTitle(text, "angstrom")) : Optional.empty();
  }

  private static boolean isOutput(String text) {
    return STEP.matcher(text).find()
        || CELL_UNIT.matcher(text).find()
        || first(QUANTITY, text).filter(UNITS::containsKey).isPresent();
  }

  /** Returns a text without the words that an export, with its own units and cell, makes false. */
  public static String withoutUnits(String text) {
    if (inComment(text).isEmpty()) {
      return text;
    }
    String rest = text;
    for (Pattern pattern : List.of(CELL, CELL_UNIT, QUANTITY, OLD_QUANTITY)) {
      rest = pattern.matcher(rest).replaceAll("");
    }
    // With "Bead:" after the step, the units would be taken as atomic.
    return rest.replace("Bead:", "bead").replaceAll("\\s+", " ").strip();
  }

  /** Returns whether the title leaves the units open. */
  public boolean lacksUnits() {
    return !isOutput(text);
  }

  /** Returns the channel that the three columns belong to. */
  public String channel() {
    return channel;
  }

  /** Returns the unit of the three columns. */
  public String unit() {
    return unit(channel, unit);
  }

  /** Returns the unit of the cell. */
  public String cellUnit() {
    return unit(Channel.POSITIONS, cellUnit);
  }

  private static String unit(String channel, String spelling) {
    String name = spelling.isEmpty() || spelling.equals("automatic") ? ATOMIC : spelling;
    return UNITS
        .getOrDefault(channel, Map.of())
        .getOrDefault(name.toLowerCase(Locale.ROOT), Units.UNKNOWN);
  }

  /** Returns the step. */
  public OptionalLong step() {
    return first(STEP, text).stream().mapToLong(Long::parseLong).findFirst();
  }

  /** Returns the cell, or null if the title has none; an error is placed at a line. */
  public @Nullable UnitCell cell(String inUnit, Line line) throws IOException {
    Matcher cell = CELL.matcher(text);
    if (!cell.find()) {
      return null;
    }
    double[] numbers =
        Arrays.stream(cell.group(2).strip().split("\\s+", -1))
            .mapToDouble(word -> NumberParser.parse(word).orElse(Double.NaN))
            .toArray();
    int needed = cell.group(1).equals("abcABC") ? 6 : 9;
    if (numbers.length < needed || Arrays.stream(numbers, 0, needed).anyMatch(Double::isNaN)) {
      throw line.error("CELL(" + cell.group(1) + ") needs " + needed + " numbers");
    }
    double[] vectors =
        switch (cell.group(1)) {
          case "GENH" -> numbers;
          // The edges are the columns of H.
          case "H" ->
              IntStream.range(0, 9).mapToDouble(i -> numbers[3 * (i % 3) + i / 3]).toArray();
          default ->
              CellGeometry.fromDegrees(numbers)
                  .orElseThrow(() -> line.error("no cell has these lengths and angles"));
        };
    return UnitCell.of(vectors, inUnit);
  }

  private static Optional<String> first(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().map(found -> found.group(1));
  }
}
