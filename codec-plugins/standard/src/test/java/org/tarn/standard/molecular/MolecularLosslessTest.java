package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.standard.molecular.model.Mode;

/** Round trips of coordinates that no model expects. {@link Packer} does the comparing. */
class MolecularLosslessTest {
  /** Ways to spoil an atom's coordinate. */
  enum Mishap {
    RANDOM,
    COINCIDENT,
    COLLINEAR,
    EXTREME,
    NEARLY_TOO_LONG,
    SCALED;

    int apply(int[] points, int at, Random random) {
      return switch (this) {
        case RANDOM -> random.nextInt() >> random.nextInt(32);
        case COINCIDENT -> points[at - 3];
        case COLLINEAR -> 2 * points[at - 3] - points[at - 6];
        case EXTREME -> Integer.MAX_VALUE + random.nextInt(5) - 2;
        case NEARLY_TOO_LONG ->
            points[at - 3] + (1 << (19 + random.nextInt(4))) - random.nextInt(300);
        case SCALED -> points[at] * 9001;
      };
    }
  }

  private static final List<Tile> SYSTEMS =
      List.of(
          new Scene().tumbling(24, Scene.FIVE_SITES, 0).frames(6),
          new Scene().chains(1, 30).frames(35),
          new Scene().chains(8, 12).wrapped().frames(9),
          new Scene().crystal(3, 10).frames(32),
          new Scene().swinging(10).frames(40));
  private static final List<Model> MODELS =
      SYSTEMS.stream().map(tile -> new Packer().encoder.plan(tile).get(0).model()).toList();

  private static Tile spoiled(int system, Mishap mishap, int oneIn, long seed, boolean inCell) {
    Tile tile = SYSTEMS.get(system).copyOfAtoms(0, SYSTEMS.get(system).atoms());
    Random random = new Random(seed);
    for (int at = 6; at < tile.length(); at += 3) {
      for (int axis = random.nextInt(oneIn) == 0 ? 0 : 3; axis < 3; axis++) {
        tile.ints()[at + axis] = mishap.apply(tile.ints(), at + axis, random);
      }
    }
    return inCell ? tile : tile.withCells(List.of());
  }

  @Property(tries = 400, seed = "1")
  void aModelHoldsWhatItWasNotFittedTo(
      @ForAll @IntRange(max = 4) int system,
      @ForAll Mishap mishap,
      @ForAll @IntRange(min = 1, max = 400) int oneIn,
      @ForAll long seed,
      @ForAll boolean inCell) {
    new Packer().check(spoiled(system, mishap, oneIn, seed, inCell), MODELS.get(system));
  }

  @Property(tries = 120, seed = "2")
  void anythingCanBeLearnedFrom(
      @ForAll @IntRange(max = 4) int system,
      @ForAll Mishap mishap,
      @ForAll @IntRange(min = 1, max = 30) int oneIn,
      @ForAll long seed,
      @ForAll boolean inCell) {
    new Packer().bits(spoiled(system, mishap, oneIn, seed, inCell));
  }

  @Test
  void degenerateGeometryStaysWithTheModel() {
    for (Mishap mishap : List.of(Mishap.COINCIDENT, Mishap.COLLINEAR)) {
      byte[] payload = new Packer().check(spoiled(1, mishap, 20, 1, true), MODELS.get(1));
      assertEquals(Mode.MODELLED, payload[0]);
    }
  }

  @Test
  void stopsAfterAnyFrame() throws DamagedPayloadException {
    Tile tile = SYSTEMS.get(1);
    byte[] payload = new Packer().check(tile, MODELS.get(1));
    for (int frames = 1; frames < tile.frames(); frames++) {
      Tile back = tile.copyOfAtoms(0, tile.atoms()).withFramesNeeded(frames);
      Arrays.fill(back.ints(), -1);
      new MolecularCodec().decode(ByteBuffer.wrap(payload), MODELS.get(1), back);
      int[] expected = tile.ints().clone();
      Arrays.fill(expected, frames * tile.atoms() * 3, expected.length, -1);
      assertArrayEquals(expected, back.ints());
    }
  }
}
