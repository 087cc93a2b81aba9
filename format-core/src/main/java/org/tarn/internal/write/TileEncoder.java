package org.tarn.internal.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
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

/**
 * A codec's encoder for one channel, with the lossless ones that step in where it gives up or fails
 * the {@link WriterCheck}.
 */
final class TileEncoder {
  /** Leaves room for the fields before a codec's data. */
  private static final int MOST_DATA = Limits.PAYLOAD_BYTES - 512;

  private static final int FIRST_PRIVATE_ID = 1 << 15;

  private final Choices choices;
  private final Codec codec;
  private final EncoderSettings settings;
  private final Encoder encoder;
  private final boolean named;
  private IdentityHashMap<Model, PlannedModel> models = new IdentityHashMap<>();

  /** The atoms of a run that become one tile, and what the encoder has promised for them. */
  record Part(
      TileEncoder owner,
      int firstAtom,
      int atoms,
      @Nullable PlannedModel model,
      ErrorPromise promise) {
    /** Thread-safe. */
    EncodedTile encode(Tile run) {
      return owner.encode(run, this);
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
  List<Part> plan(Tile run) {
    try {
      return parts(run, encoder.plan(run));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      report(e);
      return plain(run.type()).plan(run);
    }
  }

  /** A model's bytes and id are worked out once, however many tiles and runs in a row name it. */
  private List<Part> parts(Tile run, List<Segment> segments) {
    requireCover(segments, run);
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

  private void requireCover(List<Segment> segments, Tile run) {
    long next = 0;
    for (Segment segment : segments) {
      next = segment.firstAtom() == next && segment.atoms() > 0 ? next + segment.atoms() : -1;
    }
    if (next != run.atoms()) {
      throw new IllegalStateException(method() + " planned tiles that do not cover the atoms");
    }
  }

  /** Encodes the text of some atoms, or a piece of a file. Thread-safe. */
  EncodedTile encodeBytes(byte[] bytes, int atoms) {
    Tile tile = Tile.wrap(TileType.BYTES, 1, bytes.length, 1, bytes);
    EncodedTile encoded = encodePlainly(tile, 0, bytes.length);
    return new EncodedTile(atoms, encoded.codec(), null, encoded.data(), encoded.decodedLength());
  }

  private EncodedTile encodePlainly(Tile run, int firstAtom, int atoms) {
    ErrorPromise promise = codec.isLossy() ? encoder.promise() : ErrorPromise.LOSSLESS;
    return encode(run, new Part(this, firstAtom, atoms, null, promise));
  }

  private EncodedTile encode(Tile run, Part part) {
    TileEncoder next;
    try {
      EncodedTile encoded = encodeChecked(run, part);
      if (encoded != null) {
        return encoded;
      }
      next =
          named
              ? byDefault(choices, settings.channel(), run.type())
              : of(choices, choices.codecs().named("raw"), settings.channel());
    } catch (WriterCheck.Mismatch
        | DamagedPayloadException
        | RuntimeException
        | AssertionError
        | StackOverflowError e) {
      report(e);
      next = plain(run.type());
    }
    return next.encodePlainly(run, part.firstAtom(), part.atoms());
  }

  /** Returns null where the codec gives up, or gains nothing. */
  private @Nullable EncodedTile encodeChecked(Tile run, Part part)
      throws WriterCheck.Mismatch, DamagedPayloadException {
    Tile tile = run.copyOfAtoms(part.firstAtom(), part.atoms());
    int decodedLength = tile.length() * tile.type().width();
    PlannedModel model = part.model();
    byte[] data = encoder.encode(tile, model == null ? null : model.learned());
    if (data == null || (codec.id() != 0 && data.length > (named ? MOST_DATA : decodedLength))) {
      return null;
    }
    if (choices.check().isOn()) {
      // The encoder may write to its array again after the check.
      data = data.clone();
      WriterCheck.verify(codec, data, part, run, tile);
    }
    return new EncodedTile(
        part.atoms(),
        codec.id(),
        model == null ? null : model.stored(),
        ByteBuffer.wrap(data),
        decodedLength);
  }

  /** Warns of a fault, or throws it if the check is off or no plainer codec is left. */
  private void report(Throwable fault) {
    if (choices.check().isOn() && codec.id() != 0) {
      choices.check().report(codec, settings.channel(), fault);
    } else if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    } else {
      throw new IllegalStateException(method() + " failed on " + settings.channel().name(), fault);
    }
  }

  /**
   * Returns the registered default of least priority, which is the simplest, or else {@code raw}.
   * Its priority is below this codec's, so a chain of faults ends at {@code raw}.
   */
  private TileEncoder plain(TileType type) {
    int limit = codec.priority(type) > 0 ? codec.priority(type) : Integer.MAX_VALUE;
    Codec simplest =
        choices.codecs().all().stream()
            .filter(other -> other.id() < FIRST_PRIVATE_ID && !other.isLossy())
            .filter(other -> other.accepts(type))
            .filter(other -> other.priority(type) > 0 && other.priority(type) < limit)
            .min(Comparator.comparingInt(other -> other.priority(type)))
            .orElse(choices.codecs().named("raw"));
    return of(choices, simplest, settings.channel());
  }
}
