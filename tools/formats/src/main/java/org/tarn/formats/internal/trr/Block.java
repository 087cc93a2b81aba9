package org.tarn.formats.internal.trr;

import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Units;

/** The blocks that may follow a frame's box, in file order. */
enum Block {
  VIRIAL("virial", "kJ/mol", false),
  PRESSURE("pressure", "bar", false),
  POSITIONS(Channel.POSITIONS, Units.NANOMETRE, true),
  VELOCITIES(Channel.VELOCITIES, "nm/ps", true),
  FORCES(Channel.FORCES, "kJ/mol/nm", true);

  final String channelName;
  final String unit;
  final boolean perAtom;

  Block(String channelName, String unit, boolean perAtom) {
    this.channelName = channelName;
    this.unit = unit;
    this.perAtom = perAtom;
  }

  Channel channel(ElementType type) {
    return new Channel(channelName, type, perAtom ? 3 : 9, unit, perAtom, true);
  }

  long count(int atoms) {
    return perAtom ? 3L * atoms : 9;
  }
}
