package org.tarn.conformance.internal.cases;

import java.util.List;
import org.tarn.codec.Codecs;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.conformance.internal.writer.Payload;

/** The cases of one codec. Each becomes an archive and a bare vector. */
abstract class CodecCases extends Cases {
  private final String codec;

  CodecCases(String codec) {
    super(1000 + 100 * Codecs.installed().named(codec).id());
    this.codec = codec;
    section("codecs/" + codec + ".md");
  }

  /** Adds what the codec's encoder makes of a tile. Lossy codecs get a bound of 0.0005 nm. */
  final Draft encoded(String name, String parameters, Tile tile) {
    return add(name, Payload.encode(spec(parameters), tile));
  }

  /** Adds a payload that stands for the values in its tile. */
  final Draft valid(String name, Payload payload) {
    return add(name, List.of(payload));
  }

  /** Adds a payload that breaks a rule. Only the shape of its tile matters. */
  final void rejected(String rule, String name, Payload payload) {
    valid(name, payload).rule(rule).error(ErrorClass.CORRUPT);
  }

  /** Returns the encoder's first payload for a tile, to be altered. */
  final Payload encode(String parameters, Tile tile) {
    return Payload.encode(spec(parameters), tile).get(0);
  }

  final Payload payload(Tile tile, byte[] data) {
    return Payload.of(codec, tile, data);
  }

  final Payload payload(Tile tile, PayloadWriter data) {
    return payload(tile, data.toByteArray());
  }

  static PayloadWriter fields() {
    return new PayloadWriter();
  }

  private String spec(String parameters) {
    return parameters.isEmpty() ? codec : codec + ":" + parameters;
  }

  private Draft add(String name, List<Payload> payloads) {
    ArchiveBuilder archive = archive().set(FrameSet.ofPayloads(payloads)).close();
    return valid(codec + "-" + name, archive).withVectors(payloads);
  }
}
