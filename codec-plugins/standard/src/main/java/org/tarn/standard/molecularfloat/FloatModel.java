package org.tarn.standard.molecularfloat;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.standard.molecularfloat.map.ValueMap;

/**
 * A map, and what {@code molecular} learned from its points.
 *
 * @param blank the bits of blank atoms' values, if tiles list such atoms
 */
record FloatModel(ValueMap map, OptionalLong blank, @Nullable Model inner) implements Model {
  static FloatModel read(ByteBuffer bytes, Codec molecular) throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(bytes);
    ValueMap map = ValueMap.read(in);
    int hasBlanks = in.u8();
    if (hasBlanks > 1) {
      throw new DamagedPayloadException("has_blanks is " + hasBlanks + ", not 0 or 1");
    }
    OptionalLong blank = hasBlanks == 1 ? OptionalLong.of(in.i64()) : OptionalLong.empty();
    return new FloatModel(map, blank, in.remaining() == 0 ? null : molecular.readModel(in.rest()));
  }

  @Override
  public byte[] bytes() {
    PayloadWriter out = new PayloadWriter();
    map.write(out);
    out.u8(blank.isPresent() ? 1 : 0);
    blank.ifPresent(out::i64);
    return (inner == null ? out : out.bytes(inner.bytes())).toByteArray();
  }
}
