package org.tarn.internal.json;

import static org.tarn.internal.json.JsonObject.dense;
import static org.tarn.internal.json.JsonObject.sparse;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Metadata.Source;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.work.Memory;
import org.tarn.io.TarnException;

/** The metadata document. */
public final class MetadataJson {
  private static final List<String> KEYS =
      List.of("producer", "time_unit", "cell_unit", "channels", "sources", "losses", "user");

  private MetadataJson() {}

  public static ByteBuffer write(Catalog catalog) {
    byte[] bytes = format(catalog);
    if (bytes.length > Limits.METADATA_BYTES) {
      throw new IllegalArgumentException(
          "the metadata has " + bytes.length + " bytes, above the limit of 4 MiB; attach a file");
    }
    return ByteBuffer.wrap(bytes);
  }

  /** Returns whether {@link #write} takes a catalog. */
  public static boolean fits(Catalog catalog) {
    return format(catalog).length <= Limits.METADATA_BYTES;
  }

  private static byte[] format(Catalog catalog) {
    Metadata metadata = catalog.metadata();
    Map<String, Object> document =
        sparse(
            "producer", metadata.producer(),
            "time_unit", catalog.timeUnit(),
            "cell_unit", catalog.cellUnit(),
            "channels", catalog.channels().stream().map(MetadataJson::toJson).toList(),
            "sources", metadata.sources().stream().map(MetadataJson::toJson).toList(),
            "losses", metadata.losses().stream().map(MetadataJson::toJson).toList(),
            "user", metadata.user());
    document.putAll(catalog.unknownKeys());
    return Json.format(document);
  }

  private static Object toJson(Channel channel) {
    return dense(
        "name", channel.name(),
        "type", spell(channel.type()),
        "components", channel.components(),
        "unit", channel.unit(),
        "varies_by_atom", channel.variesByAtom(),
        "varies_by_frame", channel.variesByFrame());
  }

  private static Object toJson(Source source) {
    Map<String, Object> object = dense("name", source.name(), "format", source.format());
    String sha256 = source.sha256();
    object.putAll(
        sparse("sha256", sha256 == null ? "" : sha256, "properties", source.properties()));
    return object;
  }

  private static Object toJson(Loss loss) {
    return dense(
        "channel", loss.channel(),
        "method", loss.method(),
        "promise", spell(loss.promise().kind()),
        "amount", loss.promise().amount(),
        "keeps_atom_order", loss.promise().keepsAtomOrder());
  }

  public static Catalog read(Block block) throws TarnException {
    if (block.header().storedLength() > Limits.METADATA_BYTES) {
      throw block.corrupt("is longer than the limit of 4 MiB");
    }
    // A reader may hold the metadata before this one too.
    Memory.require(
        2 * JsonWeight.of(block.payload()), block.file(), "the metadata", block.header().offset());
    try {
      JsonObject document = Json.parse(block.payload());
      Metadata metadata =
          new Metadata(
              document.text("producer"),
              document.objects("sources", MetadataJson::source),
              document.objects("losses", MetadataJson::loss),
              document.texts("user"));
      List<Channel> channels = document.objects("channels", MetadataJson::channel);
      Catalog catalog =
          new Catalog(metadata, List.of(), "", "", document.except(KEYS))
              .including(channels, unit(document, "time_unit"), unit(document, "cell_unit"));
      if (catalog.channels().size() != channels.size()) {
        throw block.corrupt("lists a channel twice");
      }
      return catalog;
    } catch (IllegalArgumentException e) {
      throw block.corrupt("is not valid: " + e.getMessage());
    }
  }

  private static String unit(JsonObject document, String key) {
    // A channel checks its unit.
    return document.has(key) ? Channel.positions(document.text(key)).unit() : "";
  }

  private static Channel channel(JsonObject object) {
    return new Channel(
        object.required("name", String.class),
        constant(ElementType.values(), object, "type"),
        object.count("components"),
        object.required("unit", String.class),
        object.required("varies_by_atom", Boolean.class),
        object.required("varies_by_frame", Boolean.class));
  }

  private static Source source(JsonObject object) {
    return new Source(
        object.required("name", String.class),
        object.required("format", String.class),
        object.has("sha256") ? object.text("sha256") : null,
        object.texts("properties"));
  }

  private static Loss loss(JsonObject object) {
    ErrorPromise promise =
        new ErrorPromise(
            constant(ErrorPromise.Kind.values(), object, "promise"),
            object.number("amount").orElse(0),
            !object.has("keeps_atom_order") || object.required("keeps_atom_order", Boolean.class));
    return new Loss(
        object.required("channel", String.class), object.required("method", String.class), promise);
  }

  private static <E extends Enum<E>> E constant(E[] choices, JsonObject object, String key) {
    for (E choice : choices) {
      if (spell(choice).equals(object.required(key, String.class))) {
        return choice;
      }
    }
    throw new IllegalArgumentException(key + " has an unknown value");
  }

  static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
