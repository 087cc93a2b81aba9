package org.tarn.conformance.internal.dump;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tarn.data.AtomRanges;
import org.tarn.data.Selection;

/**
 * The part of an archive that a reader is asked for. An empty text asks for everything.
 *
 * @param frames ordinals in the order wanted, as in {@code 7,0,7}
 * @param atoms ranges of atoms, as in {@code 0-2,5}
 * @param channels names, as in {@code forces,energy}
 */
public record Request(String frames, String atoms, String channels) {
  public static final Request WHOLE = new Request("", "", "");
  public static final String FRAMES_VARIABLE = "TARN_DUMP_FRAMES";
  public static final String ATOMS_VARIABLE = "TARN_DUMP_ATOMS";
  public static final String CHANNELS_VARIABLE = "TARN_DUMP_CHANNELS";

  /** Returns the ordinals asked for, or none if every frame is. */
  public long[] ordinals() {
    try {
      return frames.isEmpty()
          ? new long[0]
          : Stream.of(frames.split(",", -1)).mapToLong(Long::parseLong).toArray();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + frames + "' is not a list such as 7,0,3", e);
    }
  }

  public Selection selection() {
    Selection chosen =
        atoms.isEmpty() ? Selection.ALL : Selection.ALL.withAtoms(AtomRanges.parse(atoms));
    return channels.isEmpty() ? chosen : chosen.withChannels(channels.split(",", -1));
  }

  /** Returns the environment variables that pass this request to a program. */
  public Map<String, String> variables() {
    Map<String, String> variables =
        new TreeMap<>(
            Map.of(FRAMES_VARIABLE, frames, ATOMS_VARIABLE, atoms, CHANNELS_VARIABLE, channels));
    variables.values().removeIf(String::isEmpty);
    return variables;
  }

  public boolean isWhole() {
    return equals(WHOLE);
  }
}
