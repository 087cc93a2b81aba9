package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;

/**
 * What the writer and the reader expect of every codec, as JUnit 5 tests. A subclass names its
 * codec and, if it has parameters, the settings to try.
 *
 * <p>Every payload is decoded from the middle of an array, into a tile that is too long and holds
 * leftovers, with a model parsed from its bytes. The result must keep the encoder's promise. An
 * encoder may refuse a tile by returning null, except those of {@link #holdsOrdinaryValues}.
 */
public abstract class CodecContract {
  private static final Duration HANG = Duration.ofMinutes(2);

  /** Creates the test. */
  protected CodecContract() {}

  /** Returns the codec to test. */
  protected abstract Codec codec();

  /** Returns the settings to try, each as in {@code predictor=linear,bits=12}. */
  protected List<String> parameters() {
    return List.of("");
  }

  /**
   * Returns the settings for one of {@link #parameters}. A lossy codec gets a bound of 0.0005 nm.
   */
  protected EncoderSettings settings(Channel channel, String parameters) {
    EncoderSettings settings = EncoderSettings.of(codec(), channel, parameters);
    return codec().isLossy() ? settings.withMaxError(0.0005) : settings;
  }

  /** Checks that the service loader finds the codec, and that it describes itself. */
  @Test
  public final void isInstalled() {
    Codec codec = codec();
    assertEquals(
        codec.getClass(),
        Codecs.installed().byId(codec.id()).map(Object::getClass).orElse(null),
        "META-INF/services/org.tarn.codec.Codec must list the codec");
    assertFalse(codec.description().isBlank(), "the codec needs a description");
    codec.parameters().forEach(p -> assertFalse(p.description().isBlank(), p.name()));
  }

  /** Checks that moving water molecules are not refused, in any type that the codec accepts. */
  @Test
  public final void holdsOrdinaryValues() {
    assertTrue(Arrays.stream(TileType.values()).anyMatch(codec()::accepts), "no type is accepted");
    forEach(type -> List.of(Samples.water(type, 32, 96)), trial -> trial.requireHeld().check());
  }

  /** Tries one frame, one atom, and sizes on either side of powers of two. */
  @Test
  public final void keepsItsPromiseAtEdgeSizes() {
    forEach(Samples::edgeSizes, Trial::check);
  }

  /** Tries other numbers of components than three. A codec may refuse such a channel. */
  @Test
  public final void keepsItsPromiseForAnyComponents() {
    forEach(Samples::otherComponents, Trial::check);
  }

  /** Tries cells that are triclinic, change, vanish or make no sense. */
  @Test
  public final void keepsItsPromiseInAnyCell() {
    forEach(Samples::inCells, Trial::check);
  }

  /** Tries NaN, infinity, negative zero, extremes, constants and noise. */
  @Test
  public final void holdsOrRefusesUnusualValues() {
    forEach(Samples::unusualValues, Trial::check);
  }

  /** Checks that an encoder copes when a later run differs from the one it learned from. */
  @Test
  public final void keepsItsPromiseFromRunToRun() {
    forEach(
        type -> List.of(Samples.water(type, 12, 30)),
        trial -> Samples.laterRuns(trial.type()).forEach(run -> trial.followedBy(run).check()));
  }

  /**
   * Checks that stopping at {@link Tile#framesNeeded}, and going on later, give the same frames.
   */
  @Test
  public final void decodesTheFirstFramesAlone() {
    forEach(type -> List.of(Samples.water(type, 20, 33)), Trial::checkFirstFrames);
  }

  /** Checks that the bytes depend neither on the encoder's past nor on the thread. */
  @Test
  public final void isDeterministic() {
    forEach(type -> List.of(Samples.water(type, 12, 48)), Trial::checkDeterminism);
  }

  /**
   * Cuts, flips and replaces payloads and models. The decoder must return or throw {@link
   * org.tarn.codec.DamagedPayloadException}, soon and without a large allocation.
   */
  @Test
  public final void survivesDamage() {
    forEach(
        type -> List.of(Samples.water(type, 3, 6), Samples.water(type, 32, 48)),
        Trial::checkDamage);
  }

  private void forEach(Function<TileType, List<Sample>> samples, Consumer<Trial> check) {
    Codec codec = codec();
    for (TileType type : Arrays.stream(TileType.values()).filter(codec::accepts).toList()) {
      for (Sample sample : samples.apply(type)) {
        for (String parameters : parameters()) {
          try {
            assertTimeoutPreemptively(
                HANG,
                () -> Trial.start(codec, c -> settings(c, parameters), sample).ifPresent(check));
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                codec.name() + ":" + parameters + " on " + sample + ": " + e, e);
          }
        }
      }
    }
  }
}
