package org.tarn.papers.quantized;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.codec.Codec;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class QuantizedCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new QuantizedCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "compressor=deflate,bits=30,box=frame", "compressor=bzip2,bits=1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "bzip2"})
  void aCompressorFindsRepeatsAndChangesNoValue(String compressor) {
    Tile still = Runs.of(30, 200, (frame, atom, axis) -> Math.sin(3 * atom + axis));
    Packed plain = Packed.of("quantized", still);
    Packed compressed = Packed.of("quantized:compressor=" + compressor, still);
    assertEquals(1 + still.length() * 12 / 8, plain.bytes());
    assertTrue(compressed.bytes() < plain.bytes() / 5);
    assertArrayEquals(plain.decoded().floats(), compressed.decoded().floats());
  }
}
