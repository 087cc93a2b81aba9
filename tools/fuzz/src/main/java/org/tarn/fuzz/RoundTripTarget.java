package org.tarn.fuzz;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.contract.RoundTrips;

/**
 * Encodes and decodes values that the input describes, without the writer's check. Any difference
 * or exception is a finding. The environment variable {@code TARN_FUZZ_CODEC} names one codec;
 * without it the input picks among all installed lossless ones.
 */
public final class RoundTripTarget {
  private static final int RUNS = 8;
  private static final List<Codec> CODECS =
      lossless(System.getenv().getOrDefault("TARN_FUZZ_CODEC", ""));

  private RoundTripTarget() {}

  /** Runs one input, whose bytes make each choice of {@link RoundTrips} in turn. */
  public static void fuzzerTestOneInput(byte[] input) {
    RandomGenerator choices = new InputChoices(input);
    RoundTrips.check(CODECS.get(choices.nextInt(CODECS.size())), choices, RUNS);
  }

  /** Returns the codec with a name, or for an empty name every lossless one. */
  static List<Codec> lossless(String name) {
    Codecs installed = Codecs.installed();
    return name.isEmpty()
        ? installed.all().stream().filter(codec -> !codec.isLossy()).toList()
        : List.of(installed.named(name));
  }

  /** Takes one byte for a small choice, so that a mutation changes one choice. */
  private static final class InputChoices implements RandomGenerator {
    private final byte[] input;
    private final SplittableRandom afterTheEnd = new SplittableRandom(1);
    private int position;

    InputChoices(byte[] input) {
      this.input = input;
    }

    private long take(int bytes) {
      long value = 0;
      for (int i = 0; i < bytes; i++) {
        int next = position < input.length ? input[position++] : afterTheEnd.nextInt();
        value = value << Byte.SIZE | (next & 0xFF);
      }
      return value;
    }

    @Override
    public long nextLong() {
      return take(Long.BYTES);
    }

    @Override
    public int nextInt() {
      return (int) take(Integer.BYTES);
    }

    @Override
    public int nextInt(int bound) {
      return (int) (take(bound <= 256 ? 1 : Integer.BYTES) % bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
      return origin + nextInt(bound - origin);
    }
  }
}
