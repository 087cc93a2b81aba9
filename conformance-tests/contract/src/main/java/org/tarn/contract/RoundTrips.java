package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/**
 * Round trips of small molecular systems with outliers, for any lossless codec. They call the codec
 * directly, so the writer's check cannot hide a fault. A seeded generator makes a property test of
 * them, and one that reads a fuzzer's input a fuzz target.
 */
public final class RoundTrips {
  private final Codec codec;
  private final Encoder encoder;
  private final RandomGenerator choices;
  private long held;

  private RoundTrips(Codec codec, Tile sample, RandomGenerator choices) {
    this.codec = codec;
    this.choices = choices;
    encoder = codec.newEncoder(EncoderSettings.of(codec, new Sample("", sample).channel(), ""));
  }

  /**
   * Makes up a system, lets an encoder learn from it, and tries runs with outliers at one power of
   * two after another.
   *
   * @return how many tiles the codec held, and so were compared
   * @throws AssertionError if a bit changes, or the decoder rejects what the encoder wrote
   */
  public static long check(Codec codec, RandomGenerator choices, int runs) {
    List<TileType> types = Arrays.stream(TileType.values()).filter(codec::accepts).toList();
    RandomSystem system = new RandomSystem(types.get(choices.nextInt(types.size())), choices);
    int frames = choices.nextInt(4) == 3 ? choices.nextInt(1, 9) : choices.nextInt(9, 41);
    Tile run = system.frames(frames);
    RoundTrips trips;
    try {
      trips = new RoundTrips(codec, run, choices);
    } catch (IllegalArgumentException e) {
      if (run.components() == 3) {
        throw e;
      }
      return 0;
    }
    trips.tryOutliers(system, run, runs);
    return trips.held;
  }

  private void tryOutliers(RandomSystem system, Tile first, int runs) {
    int powers = Outliers.powers(system.type);
    int power = choices.nextInt(powers);
    boolean learnsOutliers = choices.nextInt(4) == 3;
    Tile run = learnsOutliers ? Outliers.added(first, system.resolution, power, choices) : first;
    List<Segment> segments = plan(run);
    for (int i = 0; i < runs; i++, power = (power + 1) % powers) {
      // A tile of bytes has no frames to vary: its atoms are its length.
      if (i % powers == 0 && system.type != TileType.BYTES) {
        run = system.frames(choices.nextInt(1, choices.nextInt(16) == 15 ? 41 : 7));
        segments = plan(run);
      }
      Tile spoiled =
          choices.nextInt(4) == 3
              ? Outliers.single(run, system.resolution, power, choices)
              : Outliers.added(run, system.resolution, power, choices);
      compareAll(spoiled, segments, true);
    }
  }

  private List<Segment> plan(Tile run) {
    List<Segment> segments = encoder.plan(run);
    compareAll(run, segments, true);
    return segments;
  }

  private void compareAll(Tile run, List<Segment> segments, boolean mayReplan) {
    int next = 0;
    for (Segment segment : segments) {
      assertEquals(next, segment.firstAtom(), "segments must be in order");
      next += segment.atoms();
      Tile tile = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
      byte[] payload = encoder.encode(tile, segment.model());
      if (payload != null) {
        compare(tile, segment.model(), payload);
        List<Segment> others =
            mayReplan ? encoder.replan(tile, segment.model(), payload) : List.of();
        if (!others.isEmpty()) {
          compareAll(tile, others, false);
        }
      }
    }
    assertEquals(run.atoms(), next, "the segments must cover the atoms");
  }

  private void compare(Tile tile, @Nullable Model model, byte[] payload) {
    Encoded encoded = new Encoded(codec, tile, payload, model == null ? null : model.bytes());
    Tile decoded = Tiles.dirtyLike(tile, held);
    try {
      if (held % 4 == 0) {
        encoded.decodeInSteps(decoded, 1 + (int) (held / 4 % tile.frames()), frames -> {});
      } else {
        encoded.decodeInto(decoded, (int) held % 2);
      }
    } catch (DamagedPayloadException e) {
      fail("the decoder rejects what the encoder wrote: " + e.getMessage(), e);
    }
    for (int i = 0; i < tile.length(); i++) {
      if (Tiles.bits(tile, i) != Tiles.bits(decoded, i)) {
        String change = Tiles.value(tile, i) + " came back as " + Tiles.value(decoded, i);
        fail(codec.name() + ", " + new Sample("value " + i, tile) + ": " + change);
      }
    }
    held++;
  }
}
