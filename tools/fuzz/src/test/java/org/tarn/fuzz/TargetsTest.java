package org.tarn.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;

/** The harness reaches what it is meant to reach. These tests run in a 256 MB heap. */
class TargetsTest {
  private static SeedSystem system() throws IOException {
    return new SeedSystem(Path.of(System.getProperty("tarn.root")));
  }

  @Test
  void repairLetsAChangedByteThroughEveryChecksum() throws IOException {
    byte[] archive = ArchiveSeeds.structures(system()).get(2);
    archive[new String(archive, StandardCharsets.ISO_8859_1).indexOf("value")] = 'V';
    assertThrows(
        CorruptException.class,
        () -> Archives.verify(ByteSource.of(archive), ReaderOptions.DEFAULT, done -> {}));
    BlockRepair.repair(archive);
    assertTrue(
        Archives.verify(ByteSource.of(archive), ReaderOptions.DEFAULT, done -> {}).closedCleanly());
  }

  @Test
  void everyCodecHasASeedThatDecodesAndSurvivesTheLargestTiles() throws IOException {
    Map<String, byte[]> seeds = new TreeMap<>();
    for (byte[] seed : PayloadRecorder.callsIn(ArchiveSeeds.codecs(system()))) {
      CodecInput call = CodecInput.parse(seed).orElseThrow();
      if (CodecTarget.decodes(call)) {
        seeds.putIfAbsent(call.codec().name(), seed);
      }
    }
    assertEquals(
        Codecs.installed().all().stream().map(Codec::name).sorted().toList(),
        List.copyOf(seeds.keySet()));
    int[][] shapes = {
      {1, Tile.MAX_VALUES / 3, 3}, {2, Tile.MAX_VALUES / 6, 3}, {65_536, 21, 3}, {1, 64, 65_535}
    };
    for (byte[] seed : seeds.values()) {
      for (int[] shape : shapes) {
        // Zeros after the payload keep a decoder going, and so allocating.
        CodecInput call = CodecInput.parse(Arrays.copyOf(seed, 1 << 16)).orElseThrow();
        if (call.tile().type() != TileType.BYTES) {
          Tile tile =
              Tile.allocate(call.tile().type(), shape[0], shape[1], shape[2])
                  .withGrid(new Grid(1000));
          assertFalse(
              CodecTarget.decodes(new CodecInput(call.codec(), tile, call.model(), call.payload())),
              call.codec().name());
        }
      }
    }
  }
}
