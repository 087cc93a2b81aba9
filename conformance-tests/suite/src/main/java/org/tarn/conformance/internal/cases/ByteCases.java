package org.tarn.conformance.internal.cases;

import java.util.stream.LongStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.writer.Runs;

/** Cases of a codec that accepts every type of tile. */
abstract class ByteCases extends CodecCases {
  /** Eight bytes of text. */
  static final Tile TEXT = Runs.bytes(Sample.text("aaaaaaa\0"));

  ByteCases(String codec) {
    super(codec);
  }

  final void everyType() {
    encoded("f32", "", Tile.wrap(TileType.F32, 2, 2, 3, Tiles.oddFloats()));
    encoded("f64", "", Tile.wrap(TileType.F64, 2, 2, 3, Tiles.oddDoubles()));
    encoded("i32", "", Tiles.i32(3, 100, 2, i -> i / 2 % 100 - 7));
    long[] longs = LongStream.range(-9, 9).map(i -> i * 0x0102030405060708L).toArray();
    encoded("i64", "", Tile.wrap(TileType.I64, 2, 9, 1, longs));
    encoded("grid", "", Tiles.onGrid(Tiles.walk(3, 8, 3, 0.01), 1000));
    encoded("bytes", "", Runs.bytes(Sample.text("OW\0HW1\0HW2\0\u03b1\0".repeat(5))));
  }
}
