package org.tarn.formats.internal.amber;

import java.util.Locale;
import java.util.regex.Pattern;
import org.tarn.data.Channel;
import org.tarn.data.Units;

/** Amber writes velocities and forces exactly as positions, so only the file's name can tell. */
enum MdcrdContent {
  POSITIONS(Channel.POSITIONS, Units.ANGSTROM, "crd"),
  VELOCITIES(Channel.VELOCITIES, "angstrom/akma", "vel"),
  FORCES(Channel.FORCES, "kcal/mol/angstrom", "frc");

  private static final Pattern SEPARATOR = Pattern.compile("[^a-z]+");

  final String channel;
  final String unit;

  /** Amber's default name is "md" and this. */
  private final String extension;

  MdcrdContent(String channel, String unit, String extension) {
    this.channel = channel;
    this.unit = unit;
    this.extension = extension;
  }

  /** The last word that tells counts, as in {@code mdvel.001}, {@code run.vel.gz}. */
  static MdcrdContent of(String path) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    String lower = name.toLowerCase(Locale.ROOT);
    MdcrdContent found = POSITIONS;
    for (String part : lower.split("(?=\\.)", -1)) {
      for (String word : SEPARATOR.split(part, -1)) {
        for (MdcrdContent content : values()) {
          boolean isExtension = part.startsWith("." + word) && word.equals(content.extension);
          found = isExtension || word.equals("md" + content.extension) ? content : found;
        }
      }
    }
    return found;
  }
}
