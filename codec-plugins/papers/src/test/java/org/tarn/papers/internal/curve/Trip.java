package org.tarn.papers.internal.curve;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;

/** A tile encoded and decoded again, and tiles to do that with. */
public final class Trip {
  public final byte[] payload;
  private final double[] errors;
  private final int series;

  /** Encodes with a maximum error, unless that is 0. */
  public Trip(Codec codec, String parameters, double maxError, Tile tile) {
    payload =
        Objects.requireNonNull(
            codec.newEncoder(settings(codec, parameters, maxError)).encode(tile, null));
    Tile decoded = Tile.allocate(tile.type(), tile.frames(), tile.atoms(), 3);
    try {
      codec.decode(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN), null, decoded);
    } catch (DamagedPayloadException e) {
      throw new UncheckedIOException(e);
    }
    series = 3 * tile.atoms();
    double[] before = new double[tile.length()];
    double[] after = new double[tile.length()];
    Reals.read(tile, 0, before);
    Reals.read(decoded, 0, after);
    errors = IntStream.range(0, before.length).mapToDouble(i -> after[i] - before[i]).toArray();
  }

  public static EncoderSettings settings(Codec codec, String parameters, double maxError) {
    EncoderSettings settings = EncoderSettings.of(codec, Channel.positions("nm"), parameters);
    return maxError > 0 ? settings.withMaxError(maxError) : settings;
  }

  /** Returns a tile of three components with the value of each index. */
  public static Tile tile(TileType type, int frames, int atoms, IntToDoubleFunction value) {
    Tile tile = Tile.allocate(type, frames, atoms, 3);
    Reals.write(IntStream.range(0, tile.length()).mapToDouble(value).toArray(), tile, 0);
    return tile;
  }

  /** Returns paths whose velocities, of about 0.003 a frame, keep a share of their last value. */
  public static Tile paths(TileType type, int frames, int atoms, double inertia, long seed) {
    Random random = new Random(seed);
    double[] position = random.doubles(3L * atoms, -4, 4).toArray();
    double[] velocity = random.doubles(3L * atoms, -0.005, 0.005).toArray();
    double kick = 0.003 * Math.sqrt(1 - inertia * inertia);
    return tile(
        type,
        frames,
        atoms,
        index -> {
          int s = index % position.length;
          velocity[s] = inertia * velocity[s] + kick * random.nextGaussian();
          position[s] += velocity[s];
          return position[s];
        });
  }

  public double maxError() {
    return IntStream.range(0, errors.length)
        .mapToDouble(i -> Math.abs(errors[i]))
        .max()
        .orElseThrow();
  }

  public double rmsError(int fromFrame, int toFrame) {
    IntStream indices = IntStream.range(fromFrame * series, toFrame * series);
    return Math.sqrt(indices.mapToDouble(i -> errors[i] * errors[i]).average().orElseThrow());
  }

  public double bitsPerValue() {
    return 8.0 * payload.length / errors.length;
  }
}
