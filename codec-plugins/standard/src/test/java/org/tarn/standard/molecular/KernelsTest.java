package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.standard.molecular.decoding.TileDecoder;
import org.tarn.standard.molecular.kernels.Kernels;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Mode;
import org.tarn.standard.molecular.model.MolecularModel;

/** Holds the vector kernels to their scalar twins, on sound payloads and on mangled ones. */
class KernelsTest {
  private final Kernels vectors = Kernels.forTile(0);

  static Stream<Tile> systems() {
    return Stream.of(
        new Scene().tumbling(530, Scene.FOUR_SITES, 0).wrapped().frames(8),
        new Scene().tumbling(21, Scene.FIVE_SITES, 0).frames(6),
        new Scene().tumbling(3, Scene.FOUR_SITES, 0).frames(35),
        new Scene().chains(1, 30).frames(35),
        new Scene().chains(1, 60).frames(8),
        new Scene().chains(7, 12).wrapped().frames(9));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void bothGiveTheSamePointsOrBothRefuse(Tile tile) {
    assumeFalse(vectors.equals(Kernels.SCALAR), "this Java lacks jdk.incubator.vector");
    Packer packer = new Packer();
    Tile part = tile.copyOfAtoms(0, packer.encoder.plan(tile).get(0).atoms());
    MolecularModel model = (MolecularModel) packer.encoder.plan(tile).get(0).model();
    byte[] payload = packer.encoder.encode(part, model);
    assertEquals(Mode.MODELLED, payload[0]);
    assertTrue(model.steady.hasBonds());
    for (int step : List.of(1, 2, 5, part.frames())) {
      assertArrayEquals(part.ints(), decode(vectors, payload, model, part, step, 0).orElseThrow());
    }
    Random random = new Random(1);
    int compared = 0;
    for (int trial = 0; trial < 40; trial++) {
      byte[] mangled = payload.clone();
      mangled[1 + random.nextInt(mangled.length - 1)] ^= (byte) (1 << random.nextInt(8));
      // The stream's end would refuse nearly all of these, so the last frame stays undecoded.
      int step = 1 + random.nextInt(9);
      Optional<int[]> expected = decode(Kernels.SCALAR, mangled, model, part, step, 1);
      assertArrayEquals(
          expected.orElse(null), decode(vectors, mangled, model, part, step, 1).orElse(null));
      compared += expected.isPresent() ? 1 : 0;
    }
    assertTrue(compared >= 10, compared + " mangled payloads were decoded");
  }

  private static Optional<int[]> decode(
      Kernels kernels, byte[] payload, MolecularModel model, Tile shape, int step, int spared) {
    Tile tile = shape.copyOfAtoms(0, shape.atoms());
    int frames = tile.frames() - spared;
    try {
      PayloadReader in = new PayloadReader(ByteBuffer.wrap(payload, 1, payload.length - 1));
      Arrays.fill(tile.ints(), -1);
      TileDecoder decoder = new TileDecoder(Space.of(tile), model, in, kernels);
      for (int done = 0; done < frames; done += step) {
        decoder.decodeTo(Math.min(frames, done + step));
      }
      return Optional.of(tile.ints());
    } catch (DamagedPayloadException e) {
      return Optional.empty();
    }
  }
}
