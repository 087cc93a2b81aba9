package org.tarn.internal.write;

import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.StoredModel;

/** A codec's encoder for one channel, with the lossless ones that step in where it gives up. */
final class TileEncoder {
  /** Leaves room for the fields before a codec's data. */
  private static final int MOST_DATA = Limits.PAYLOAD_BYTES - 512;

  private final Codecs codecs;
  private final Codec codec;
  private final EncoderSettings settings;
  private final Encoder encoder;
  private final boolean named;
  private IdentityHashMap<Model, StoredModel> models = new IdentityHashMap<>();
  private IdentityHashMap<Model, StoredModel> earlierModels = new IdentityHashMap<>();

  /** A codec that the user named is used even where it makes a tile larger. */
  TileEncoder(Codecs codecs, Codec codec, EncoderSettings settings, boolean named) {
    this.codecs = codecs;
    this.codec = codec;
    this.settings = settings;
    this.encoder = codec.newEncoder(settings);
    this.named = named;
  }

  static TileEncoder byDefault(Codecs codecs, Channel channel, TileType type) {
    return of(codecs, codecs.defaultFor(type), channel);
  }

  private static TileEncoder of(Codecs codecs, Codec codec, Channel channel) {
    return new TileEncoder(codecs, codec, EncoderSettings.of(codec, channel, ""), false);
  }

  Encoder encoder() {
    return encoder;
  }

  /** Returns the codec's name with its parameters. */
  String method() {
    return settings.toString();
  }

  /** Forgets the models that were not used since the last call. */
  void startRun() {
    earlierModels = models;
    models = new IdentityHashMap<>();
  }

  /** Returns a model's bytes and id, which are worked out once however many tiles name it. */
  @Nullable StoredModel store(@Nullable Model model) {
    if (model == null) {
      return null;
    }
    return models.computeIfAbsent(
        model,
        key -> {
          StoredModel earlier = earlierModels.get(key);
          return earlier == null
              ? StoredModel.of(codec.id(), ByteBuffer.wrap(key.bytes()))
              : earlier;
        });
  }

  /** Thread-safe. */
  EncodedTile encode(Tile tile, int atoms, @Nullable Model model, @Nullable StoredModel stored) {
    int decodedLength = tile.length() * tile.type().width();
    byte[] data = encoder.encode(tile, model);
    if (data != null && (codec.id() == 0 || data.length <= (named ? MOST_DATA : decodedLength))) {
      return new EncodedTile(atoms, codec.id(), stored, ByteBuffer.wrap(data), decodedLength);
    }
    Codec next = named ? codecs.defaultFor(tile.type()) : codecs.named("raw");
    return of(codecs, next, settings.channel()).encode(tile, atoms, null, null);
  }
}
