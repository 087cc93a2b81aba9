package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tarn.codec.Codec;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;

/** One run, planned and encoded as the writer does it. */
final class Trial {
  private static final int MAX_MODEL_BYTES = 16 << 20;

  private final Codec codec;
  private final EncoderSettings settings;
  private final Encoder encoder;
  private final Tile run;
  private final List<Segment> segments;
  private final List<Encoded> tiles;

  private Trial(Codec codec, EncoderSettings settings, Encoder encoder, Tile sample, int seed) {
    this.codec = codec;
    this.settings = settings;
    this.encoder = encoder;
    run = Tiles.dirtyCopy(sample, seed);
    if (run.frames() <= 32) {
      assertTrue(encoder.preferredFrames(run) >= 1, "a frame set needs a frame");
    }
    segments = encoder.plan(run);
    requireUnchanged(sample, run);
    int next = 0;
    for (Segment segment : segments) {
      assertTrue(segment.firstAtom() == next && segment.atoms() > 0, "segments must be in order");
      next += segment.atoms();
    }
    assertEquals(run.atoms(), next, "the segments must cover the atoms");
    tiles = encode(seed);
  }

  /** Returns nothing if the codec refuses a channel that is not a vector in space. */
  static Optional<Trial> start(
      Codec codec, Function<Channel, EncoderSettings> configure, Sample sample) {
    EncoderSettings settings = configure.apply(sample.channel());
    Encoder encoder;
    try {
      encoder = codec.newEncoder(settings);
    } catch (IllegalArgumentException e) {
      if (sample.run().components() == 3 || sample.run().type() == TileType.BYTES) {
        throw e;
      }
      return Optional.empty();
    }
    return Optional.of(new Trial(codec, settings, encoder, sample.run(), 1));
  }

  private List<Encoded> encode(int seed) {
    List<Encoded> held = new ArrayList<>();
    for (Segment segment : segments) {
      Tile original = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
      Tile input = Tiles.dirtyCopy(original, seed);
      Model model = segment.model();
      byte[] payload = encoder.encode(input, model);
      requireUnchanged(original, input);
      byte[] learned = model == null ? null : model.bytes();
      assertTrue(
          learned == null || (learned.length > 0 && learned.length <= MAX_MODEL_BYTES),
          "a model has 1 byte to 16 MiB");
      if (payload != null) {
        held.add(new Encoded(codec, original, payload, learned));
      }
    }
    return held;
  }

  TileType type() {
    return run.type();
  }

  /** Gives the same encoder another run. Planning it must not change this run's payloads. */
  Trial followedBy(Sample sample) {
    Trial later = new Trial(codec, settings, encoder, sample.run(), 1);
    requireSameBytes(encode(2));
    return later;
  }

  Trial requireHeld() {
    assertEquals(segments.size(), tiles.size(), "the encoder refuses ordinary values");
    return this;
  }

  void check() {
    ErrorPromise promise = encoder.promise();
    if (!codec.isLossy()) {
      assertEquals(ErrorPromise.LOSSLESS, promise, "the codec says that it is lossless");
    }
    if (settings.maxError().isPresent() && promise.kind() != ErrorPromise.Kind.LOSSLESS) {
      assertFalse(
          promise.kind() != ErrorPromise.Kind.BOUND
              || promise.amount() > settings.maxError().getAsDouble(),
          () -> promise + " is weaker than the bound that was asked for");
    }
    PromiseCheck check = new PromiseCheck(promise);
    for (Encoded tile : tiles) {
      Tile decoded = tile.decode(run.frames(), 1);
      check.add(tile.original, decoded);
      requireSame(decoded, tile.decode(run.frames(), 2), run.frames(), "leftovers change values");
    }
    check.finish(run.length());
  }

  void checkFirstFrames() {
    for (Encoded tile : tiles) {
      Tile whole = tile.decode(run.frames(), 1);
      for (int frames = 1; frames < run.frames(); frames += 1 + frames / 3) {
        requireSame(whole, tile.decode(frames, 2), frames, "stopping early changes values");
        Tile target = Tiles.dirtyLike(whole, 2);
        int step = frames;
        assertDoesNotThrow(
            () ->
                tile.decodeInSteps(
                    target,
                    step,
                    done -> requireSame(whole, target, done, "going on changes values")));
      }
    }
  }

  void checkDeterminism() {
    requireSameBytes(new Trial(codec, settings, codec.newEncoder(settings), run, 2).tiles);
    IntStream.range(0, 6)
        .parallel()
        .forEach(
            seed -> {
              requireSameBytes(encode(seed));
              check();
            });
  }

  void checkDamage() {
    tiles.stream().limit(2).forEach(Damage::check);
  }

  private void requireSameBytes(List<Encoded> again) {
    assertEquals(tiles.size(), again.size(), "encoding again gives other tiles");
    for (int i = 0; i < tiles.size(); i++) {
      assertArrayEquals(tiles.get(i).payload, again.get(i).payload, "encoding again differs");
      assertArrayEquals(tiles.get(i).model, again.get(i).model, "learning again differs");
    }
  }

  private static void requireUnchanged(Tile before, Tile after) {
    requireSame(before, after, before.frames(), "the encoder changed its input");
  }

  private static void requireSame(Tile expected, Tile actual, int frames, String problem) {
    int length = frames * expected.atoms() * expected.components();
    assertArrayEquals(Tiles.bits(expected, 0, length), Tiles.bits(actual, 0, length), problem);
  }
}
