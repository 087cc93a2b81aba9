package org.tarn.internal.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.work.ArrayPool;

/**
 * A codec's encoder for one channel, with the lossless ones that step in where it gives up or fails
 * the {@link WriterCheck}.
 */
final class TileEncoder {
  /** Leaves room for the fields before a codec's data. */
  private static final int MOST_DATA = Limits.PAYLOAD_BYTES - 512;

  /** About what the container adds to a tile or a model: a header, a label and a table entry. */
  private static final int BLOCK_BYTES = 48;

  /** Reused copies stay in the processor's cache. */
  private static final long SPARE_COPY_BYTES = 4 << 20;

  private final Choices choices;
  private final Codec codec;
  private final EncoderSettings settings;
  private final Encoder encoder;
  private final boolean named;
  private final ArrayPool copies = new ArrayPool(SPARE_COPY_BYTES);
  private IdentityHashMap<Model, PlannedModel> models = new IdentityHashMap<>();

  /** How a run is cut: by atoms into parts, and by frames into shorter runs. */
  record Plan(List<Part> parts, int framesPerRun) {}

  /** The atoms of a run that become one tile, and what the encoder has promised for them. */
  record Part(
      TileEncoder owner,
      int firstAtom,
      int atoms,
      @Nullable PlannedModel model,
      ErrorPromise promise) {
    /** Returns some frames of these atoms as one tile, or as several if replanned. Thread-safe. */
    List<EncodedTile> encode(Tile run, int firstFrame, int frames) {
      TileRange range = new TileRange(run, firstFrame, frames, firstAtom, atoms);
      return owner.encode(range, model, promise, true);
    }
  }

  /** A codec that the user named is used even where it makes a tile larger. */
  TileEncoder(Choices choices, Codec codec, EncoderSettings settings, boolean named) {
    this.choices = choices;
    this.codec = codec;
    this.settings = settings;
    this.encoder = codec.newEncoder(settings);
    this.named = named;
  }

  static TileEncoder byDefault(Choices choices, Channel channel, TileType type) {
    return of(choices, choices.codecs().defaultFor(type), channel);
  }

  static TileEncoder of(Choices choices, Codec codec, Channel channel) {
    return new TileEncoder(choices, codec, EncoderSettings.of(codec, channel, ""), false);
  }

  Encoder encoder() {
    return encoder;
  }

  /** Returns the codec's name with its parameters. */
  String method() {
    return settings.toString();
  }

  /** Returns how many frames the codec wants in a set, or 0 if it cannot say. */
  int preferredFrames(Tile sample) {
    try {
      return encoder.preferredFrames(sample);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(e);
      return 0;
    }
  }

  /** Lets the codec learn from a run and split it into tiles. */
  Plan plan(Tile run) {
    try {
      List<Part> parts = parts(run, encoder.plan(run));
      return new Plan(parts, Math.max(1, encoder.framesPerRun(run)));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(e);
      return plain(run.type()).plan(run);
    }
  }

  /** A model's bytes and id are worked out once, however many tiles and runs in a row name it. */
  private List<Part> parts(Tile run, List<Segment> segments) {
    requireCover(segments, run.atoms());
    ErrorPromise promise = codec.isLossy() ? encoder.promise() : ErrorPromise.LOSSLESS;
    IdentityHashMap<Model, PlannedModel> used = new IdentityHashMap<>();
    List<Part> parts = new ArrayList<>(segments.size());
    for (Segment segment : segments) {
      Model model = segment.model();
      PlannedModel planned = model == null ? null : used.computeIfAbsent(model, this::planned);
      parts.add(new Part(this, segment.firstAtom(), segment.atoms(), planned, promise));
    }
    models = used;
    return parts;
  }

  private PlannedModel planned(Model model) {
    PlannedModel earlier = models.get(model);
    return earlier == null ? new PlannedModel(codec, model) : earlier;
  }

  private void requireCover(List<Segment> segments, int atoms) {
    long next = 0;
    for (Segment segment : segments) {
      next = segment.firstAtom() == next && segment.atoms() > 0 ? next + segment.atoms() : -1;
    }
    if (next != atoms) {
      throw new IllegalStateException(method() + " planned tiles that do not cover the atoms");
    }
  }

  /** Encodes the text of some atoms, or a piece of a file. Thread-safe. */
  EncodedTile encodeBytes(byte[] bytes, int atoms) {
    Tile tile = Tile.wrap(TileType.BYTES, 1, bytes.length, 1, bytes);
    EncodedTile encoded = encodePlainly(new TileRange(tile, 0, 1, 0, bytes.length));
    return new EncodedTile(atoms, encoded.codec(), null, encoded.data(), encoded.decodedLength());
  }

  private EncodedTile encodePlainly(TileRange range) {
    ErrorPromise promise = codec.isLossy() ? encoder.promise() : ErrorPromise.LOSSLESS;
    return encode(range, null, promise, false).get(0);
  }

  private List<EncodedTile> encode(
      TileRange range, @Nullable PlannedModel model, ErrorPromise promise, boolean mayReplan) {
    Tile tile = range.copy(copies);
    Model learned = model == null ? null : model.learned();
    int decodedLength = tile.length() * tile.type().width();
    byte[] data;
    List<Segment> others = List.of();
    try {
      data = encoder.encode(tile, learned);
      if (data != null && mayReplan) {
        others = encoder.replan(tile, learned, data);
      }
      if (data != null && codec.id() != 0 && data.length > (named ? MOST_DATA : decodedLength)) {
        data = null;
      }
      if (data != null && choices.check().isOn()) {
        // The encoder may write to its array again after the check.
        data = data.clone();
        WriterCheck.decode(codec, data, model, tile);
        new TileComparison(range, tile).require(promise);
      }
    } catch (WriterCheck.Mismatch
        | DamagedPayloadException
        | RuntimeException
        | AssertionError
        | StackOverflowError e) {
      report(e);
      return List.of(plain(tile.type()).encodePlainly(range));
    }
    if (choices.check().isOn()) {
      // Without the check the payload was not cloned, and may be this very array.
      copies.give(tile.type(), tile.array());
    }
    StoredModel stored = model == null ? null : model.stored();
    EncodedTile encoded =
        data == null
            ? substitute(tile.type()).encodePlainly(range)
            : new EncodedTile(
                range.atoms(), codec.id(), stored, ByteBuffer.wrap(data), decodedLength);
    return others.isEmpty() ? List.of(encoded) : smaller(encoded, range, others, model, promise);
  }

  /** Returns a tile, or the segments that the codec offers for it if they take less room. */
  private List<EncodedTile> smaller(
      EncodedTile tile,
      TileRange range,
      List<Segment> segments,
      @Nullable PlannedModel planned,
      ErrorPromise promise) {
    IdentityHashMap<Model, PlannedModel> own = new IdentityHashMap<>();
    if (planned != null) {
      own.put(planned.learned(), planned);
    }
    long bytes = -BLOCK_BYTES;
    try {
      requireCover(segments, range.atoms());
      for (Segment segment : segments) {
        Model model = segment.model();
        if (model != null && !own.containsKey(model)) {
          own.put(model, new PlannedModel(codec, model));
          bytes += BLOCK_BYTES + model.bytes().length;
        }
      }
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(e);
      return List.of(tile);
    }
    List<EncodedTile> tiles = new ArrayList<>();
    for (Segment segment : segments) {
      TileRange part = range.atoms(segment.firstAtom(), segment.atoms());
      EncodedTile encoded = encode(part, own.get(segment.model()), promise, false).get(0);
      bytes += BLOCK_BYTES + encoded.data().remaining();
      tiles.add(encoded);
    }
    return bytes < tile.data().remaining() ? tiles : List.of(tile);
  }

  /** Returns the encoder for a tile that this codec refuses, or would make larger. */
  private TileEncoder substitute(TileType type) {
    return named
        ? byDefault(choices, settings.channel(), type)
        : of(choices, choices.codecs().named("raw"), settings.channel());
  }

  /** Warns of a fault, or throws it if the check is off or no plainer codec is left. */
  void report(Throwable fault) {
    if (choices.check().isOn() && codec.id() != 0) {
      choices.check().report(codec, settings.channel(), fault);
    } else if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    } else {
      throw new IllegalStateException(method() + " failed on " + settings.channel().name(), fault);
    }
  }

  private TileEncoder plain(TileType type) {
    return of(choices, WriterCheck.plainerThan(codec, type, choices.codecs()), settings.channel());
  }
}
