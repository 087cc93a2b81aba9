package org.tarn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codecs;
import org.tarn.codec.TileType;

class CodecsTest {
  @Test
  void refusesADuplicateId() {
    Exception refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> Codecs.of(List.of(new OffsetCodec(), new OffsetCodec())));
    assertTrue(refusal.getMessage().startsWith("two codecs have the id 40000"));
  }

  @Test
  void theDefaultIsRawUnlessACodecClaimsTheType() {
    assertEquals("offset", Fixtures.CODECS.defaultFor(TileType.GRID).name());
    assertEquals("raw", Fixtures.CODECS.defaultFor(TileType.F32).name());
  }
}
