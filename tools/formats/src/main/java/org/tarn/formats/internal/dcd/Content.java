package org.tarn.formats.internal.dcd;

import java.util.Arrays;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.formats.internal.Signatures;

/** What a file's x, y and z are, by the four letters that start its header. */
enum Content {
  POSITIONS("CORD", Channel.POSITIONS, Units.ANGSTROM),
  VELOCITIES("VELD", Channel.VELOCITIES, "angstrom/akma"),
  // The rest are CP2K's, in the units that it writes unless it is told otherwise.
  CP2K_VELOCITIES("VEL ", Channel.VELOCITIES, "bohr/au_t"),
  CP2K_FORCES("FRC ", Channel.FORCES, "hartree/bohr"),
  CP2K_LABELS("FML ", "force_mixing_labels", Units.UNKNOWN);

  final String magic;
  final String channel;
  final String unit;

  Content(String magic, String channel, String unit) {
    this.magic = magic;
    this.channel = channel;
    this.unit = unit;
  }

  static Optional<Content> at(byte[] head, int offset) {
    return Arrays.stream(values())
        .filter(content -> Signatures.hasText(head, offset, content.magic))
        .findFirst();
  }
}
