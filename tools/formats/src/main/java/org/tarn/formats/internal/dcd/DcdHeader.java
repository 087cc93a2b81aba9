package org.tarn.formats.internal.dcd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.tarn.data.Channel;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;

/** The records before the first frame: twenty control words, the title and the atoms. */
final class DcdHeader {
  // Indices of control words.
  static final int FRAMES = 0;
  static final int START = 1;
  static final int INTERVAL = 2;
  static final int STEPS = 3;
  static final int FREEDOM = 7;
  static final int FIXED = 8;
  static final int STEP_SIZE = 9;
  static final int HAS_CELL = 10;
  static final int HAS_FOURTH = 11;
  static final int HAS_CHARGES = 12;
  static final int VERSION = 19;
  static final int WORDS = 20;

  /** What programs other than CHARMM give as its version. X-PLOR gives 0. */
  static final int COMMON_VERSION = 24;

  static final int MAX_ATOMS = Integer.MAX_VALUE / Float.BYTES;

  /** Present if the file holds velocities in place of positions. */
  static final String VELOCITIES_PROPERTY = "velocities";

  private static final String CONTROL_PROPERTY = "control";

  final int[] control = new int[WORDS];
  final Content content;
  final double stepSize;
  final String title;
  final int atoms;

  /** The atoms, counted from 0, that frames after the first hold; empty if none is fixed. */
  final int[] free;

  DcdHeader(ReadContext context, RecordInput records) throws IOException {
    ByteInput in = context.in();
    Map<String, String> properties = context.properties();
    records.begin("the header", 4 + 4 * WORDS);
    content = Content.at(in.peek(4), 0).orElseThrow();
    in.discard(4);
    ByteBuffer words = in.take(4 * WORDS);
    words.asIntBuffer().get(control);
    int stepSizeAt = words.position() + 4 * STEP_SIZE;
    stepSize = control[VERSION] == 0 ? words.getDouble(stepSizeAt) : words.getFloat(stepSizeAt);
    records.end();

    title = DcdTitle.read(context, records);
    properties.put(
        CONTROL_PROPERTY,
        Arrays.stream(control).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
    if (content.channel.equals(Channel.VELOCITIES)) {
      properties.put(VELOCITIES_PROPERTY, content.magic.strip());
    }
    if (records.order == ByteOrder.BIG_ENDIAN || records.markerWidth != 4) {
      String order = records.order == ByteOrder.BIG_ENDIAN ? "big" : "little";
      properties.put("records", order + "-endian, " + 8 * records.markerWidth + "-bit markers");
    }

    records.begin("the atom count", 4);
    long offset = in.position();
    atoms = in.readInt();
    records.end();
    if (atoms < 0 || atoms > MAX_ATOMS) {
      throw context.errorAtByte(
          offset, "the atom count " + atoms + " is not between 0 and " + MAX_ATOMS);
    }
    if (control[FIXED] < 0 || control[FIXED] > atoms) {
      throw context.errorAtByte(offset, control[FIXED] + " of " + atoms + " atoms cannot be fixed");
    }
    free = hasFixedAtoms() ? readFree(context, records) : new int[0];
  }

  private int[] readFree(ReadContext context, RecordInput records) throws IOException {
    int count = atoms - control[FIXED];
    records.begin("the free atoms", 4L * count);
    long offset = context.in().position();
    int[] indices = ArrayInput.ints(context.in(), count, new int[0]);
    records.end();
    for (int i = 0; i < count; i++) {
      if (indices[i] < 1 || indices[i] > atoms) {
        throw context.errorAtByte(
            offset + 4L * i, "the free atom " + indices[i] + " is not one of " + atoms);
      }
      indices[i]--;
    }
    return indices;
  }

  boolean isFromCp2k() {
    return isFromCp2k(title);
  }

  static boolean isFromCp2k(String title) {
    return title.contains("DCD file created by CP2K");
  }

  boolean hasFixedAtoms() {
    return control[FIXED] > 0;
  }

  /** Returns a flag. X-PLOR has none, and keeps half of its step size in their place. */
  boolean has(int flag) {
    return control[VERSION] != 0 && control[flag] != 0;
  }

  /** Returns the control words that an archive kept, or zeros. */
  static int[] controlOf(Map<String, String> properties) {
    String[] words = properties.getOrDefault(CONTROL_PROPERTY, "").split(" ", -1);
    try {
      return words.length == WORDS
          ? Arrays.stream(words).mapToInt(Integer::parseInt).toArray()
          : new int[WORDS];
    } catch (NumberFormatException notOurs) {
      return new int[WORDS];
    }
  }
}
