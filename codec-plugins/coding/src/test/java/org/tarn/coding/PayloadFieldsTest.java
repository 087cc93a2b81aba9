package org.tarn.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tarn.codec.DamagedPayloadException;

class PayloadFieldsTest {
  @Property(seed = "1", tries = 100)
  void fieldsComeBack(@ForAll long whole, @ForAll double real, @ForAll byte[] bytes)
      throws DamagedPayloadException {
    PayloadWriter out = new PayloadWriter().varint(whole).svarint(whole).i64(whole);
    out.u16((int) whole).f32((float) real).f64(real).section(bytes).bytes(bytes);
    PayloadReader in = new PayloadReader(ByteBuffer.wrap(out.toByteArray()));
    assertEquals(whole, in.varint());
    assertEquals(whole, in.svarint());
    assertEquals(whole, in.i64());
    assertEquals(whole & 0xFFFF, in.u16());
    assertEquals((float) real, in.f32());
    assertEquals(real, in.f64());
    assertEquals(ByteBuffer.wrap(bytes), in.section());
    assertEquals(ByteBuffer.wrap(bytes), in.rest());
    in.requireEnd();
  }

  @Test
  void damageIsReported() {
    assertThrows(DamagedPayloadException.class, () -> reader("010203").i32());
    assertThrows(DamagedPayloadException.class, () -> reader("80").varint());
    assertThrows(DamagedPayloadException.class, () -> reader("ffffffffffffffffff02").varint());
    assertThrows(DamagedPayloadException.class, () -> reader("ffffffffffffffffff01").section());
    assertThrows(DamagedPayloadException.class, () -> reader("0200").section());
    assertThrows(DamagedPayloadException.class, () -> reader("05").varint("order", 0, 4));
    assertThrows(DamagedPayloadException.class, () -> reader("01").svarint("shift", 0, 4));
    assertThrows(DamagedPayloadException.class, () -> reader("00").requireEnd());
  }

  private static PayloadReader reader(String hex) {
    return new PayloadReader(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
  }
}
