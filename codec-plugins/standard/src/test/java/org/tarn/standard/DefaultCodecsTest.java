package org.tarn.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.codec.Codecs;
import org.tarn.codec.TileType;

class DefaultCodecsTest {
  @ParameterizedTest
  @CsvSource({
    "F32,float-predict",
    "F64,float-predict",
    "I32,zstd",
    "I64,zstd",
    "BYTES,zstd",
    "GRID,grid-pack"
  })
  void eachTypeHasADefaultAmongTheGeneralCodecs(TileType type, String expected) {
    List<String> names = List.of("lz4", "zstd", "float-predict", "grid-pack");
    Codecs general = Codecs.of(names.stream().map(Codecs.installed()::named).toList());
    assertEquals(expected, general.defaultFor(type).name());
  }
}
