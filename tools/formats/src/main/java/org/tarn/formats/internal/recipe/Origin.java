package org.tarn.formats.internal.recipe;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * Where a field's values come from.
 *
 * @param channel a channel's name, or empty for one of the frame's own numbers
 * @param index the channel's component, or which of those numbers
 */
public record Origin(String channel, int index) {
  static Origin read(PayloadReader in) throws DamagedPayloadException {
    return new Origin(Texts.read(in), in.varint("a component", 0, 65_534));
  }

  public void write(PayloadWriter out) {
    Texts.write(out, channel).varint(index);
  }

  @Override
  public String toString() {
    return channel.isEmpty() ? "the number " + index : "component " + index + " of " + channel;
  }
}
