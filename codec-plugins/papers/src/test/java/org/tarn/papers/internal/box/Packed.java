package org.tarn.papers.internal.box;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;

/** A run taken through a codec and back. */
public record Packed(long bytes, Tile decoded, ErrorPromise promise) {
  /** Packs positions in nm with a codec and its parameters, as in {@code merry:bits=8}. */
  public static Packed of(String codec, Tile run) {
    return of(codec, run, settings -> settings);
  }

  public static Packed of(String spec, Tile run, UnaryOperator<EncoderSettings> adjust) {
    CodecSpec parts = CodecSpec.parse(spec);
    Codec codec = Codecs.installed().named(parts.name());
    EncoderSettings settings =
        EncoderSettings.of(codec, Channel.positions("nm"), parts.parameters());
    Encoder encoder = codec.newEncoder(adjust.apply(settings));
    Tile decoded = Tile.allocate(run.type(), run.frames(), run.atoms(), 3);
    long bytes = 0;
    for (Segment segment : encoder.plan(run)) {
      Tile tile = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
      byte[] payload = encoder.encode(tile, segment.model());
      assertNotNull(payload, "the encoder refuses the tile");
      bytes += payload.length;
      try {
        codec.decode(
            ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN), segment.model(), tile);
      } catch (DamagedPayloadException e) {
        throw new AssertionError(e);
      }
      int row = 3 * tile.atoms();
      for (int frame = 0; frame < run.frames(); frame++) {
        int first = 3 * (frame * run.atoms() + segment.firstAtom());
        System.arraycopy(tile.array(), frame * row, decoded.array(), first, row);
      }
    }
    return new Packed(bytes, decoded, encoder.promise());
  }

  public double bitsPerAtom() {
    return 8.0 * bytes / decoded.frames() / decoded.atoms();
  }

  public double maxError(Tile original) {
    return IntStream.range(0, original.length())
        .mapToDouble(i -> Math.abs((double) original.floats()[i] - decoded.floats()[i]))
        .max()
        .orElseThrow();
  }
}
