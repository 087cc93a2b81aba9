package org.tarn.conformance.internal.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.dump.CodecVector;
import org.tarn.conformance.internal.dump.ValueBytes;

/**
 * One tile as a codec sees it.
 *
 * @param tile the shape, and the values that the payload stands for
 * @param model empty if the tile has none
 * @param encoder the codec and parameters that made the bytes; empty if they were written out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and edits copy the arrays.
public record Payload(Tile tile, int codec, byte[] model, byte[] data, String encoder) {
  /** The bound that lossy codecs are given where their parameters set none. */
  private static final double MAX_ERROR = 0.0005;

  public static Payload raw(Tile tile) {
    return of("raw", tile, ValueBytes.of(tile.array()));
  }

  public static Payload of(String codec, Tile tile, byte[] data) {
    return new Payload(tile, Codecs.installed().named(codec).id(), new byte[0], data, "");
  }

  /**
   * Has a codec's own encoder split and encode a run.
   *
   * @param spec as in {@code gumhold:predictor=linear}
   */
  public static List<Payload> encode(String spec, Tile run) {
    CodecSpec parts = CodecSpec.parse(spec);
    Codec codec = Codecs.installed().named(parts.name());
    EncoderSettings settings = EncoderSettings.of(codec, Runs.channelOf(run), parts.parameters());
    boolean bounded = codec.isLossy() && !parts.parameters().matches("(.*,)?(bits|rmse|step)=.*");
    Encoder encoder = codec.newEncoder(bounded ? settings.withMaxError(MAX_ERROR) : settings);
    List<Payload> payloads = new ArrayList<>();
    for (Segment segment : encoder.plan(run)) {
      Tile tile = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
      Model model = segment.model();
      byte[] data = Objects.requireNonNull(encoder.encode(tile, model), spec + " refuses the tile");
      Payload payload =
          new Payload(tile, codec.id(), model == null ? new byte[0] : model.bytes(), data, spec);
      payloads.add(codec.isLossy() ? payload.decoded() : payload);
    }
    return payloads;
  }

  /** Returns this payload with the values that the reference decoder finds in it. */
  public Payload decoded() {
    Codec decoder = Codecs.installed().byId(codec).orElseThrow();
    Tile values = tile.copyOfAtoms(0, tile.atoms());
    try {
      decoder.decode(wrap(data), model.length == 0 ? null : decoder.readModel(wrap(model)), values);
    } catch (DamagedPayloadException e) {
      throw new UncheckedIOException(e);
    }
    return withTile(values);
  }

  public Payload withTile(Tile other) {
    return new Payload(other, codec, model, data, encoder);
  }

  public Payload withCodec(int id) {
    return new Payload(tile, id, model, data, encoder);
  }

  public Payload withModel(byte[] bytes) {
    return new Payload(tile, codec, bytes, data, encoder);
  }

  public Payload withData(byte[] bytes) {
    return new Payload(tile, codec, model, bytes, encoder);
  }

  /** Returns this payload with zeros added to its data, or with its end cut off. */
  public Payload longerBy(int bytes) {
    return withData(Arrays.copyOf(data, data.length + bytes));
  }

  /** Returns this payload with one byte of its data replaced. */
  public Payload withByte(int index, int value) {
    byte[] changed = data.clone();
    changed[index] = (byte) value;
    return withData(changed);
  }

  /** Returns the file of a bare codec vector. */
  public byte[] toVector() {
    Fields out = new Fields(new Lies(), "vector").bytes("magic", CodecVector.MAGIC.getBytes(UTF_8));
    out.fixed("codec", 2, codec).fixed("type", 1, CodecVector.TYPES.indexOf(tile.type()));
    out.fixed("frames", 4, tile.frames()).fixed("atoms", 4, tile.atoms());
    out.fixed("components", 4, tile.components());
    out.f64("resolution", tile.type() == TileType.GRID ? tile.grid().resolution() : 0);
    for (int frame = 0; frame < tile.frames(); frame++) {
      out.fixed("flags", 1, tile.cell(frame).map(FrameTable::cellFlags).orElse(0));
      tile.cell(frame).ifPresent(c -> out.bytes("cell", ValueBytes.of(FrameTable.cellNumbers(c))));
    }
    out.fixed("model_length", 4, model.length).bytes("model", model);
    return out.fixed("payload_length", 4, data.length).bytes("payload", data).toBytes();
  }

  long decodedLength() {
    return (long) tile.length() * tile.type().width();
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
