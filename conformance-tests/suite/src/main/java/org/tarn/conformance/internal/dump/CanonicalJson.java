package org.tarn.conformance.internal.dump;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Array;
import java.util.HexFormat;
import java.util.Locale;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** Frames and values in the form that spec/conformance.md defines. */
public final class CanonicalJson {
  private static final int LISTED_IN_FRAME = 24;
  private static final int LISTED_IN_VECTOR = 768;
  private static final HexFormat HEX = HexFormat.of();

  private CanonicalJson() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ObjectNode frame(Frame frame) {
    ObjectNode json = object().put("ordinal", frame.ordinal()).put("atoms", frame.atomCount());
    frame.step().ifPresent(step -> json.put("step", step));
    frame.time().ifPresent(time -> json.put("time", bits(time)).put("time_unit", frame.timeUnit()));
    frame.cell().ifPresent(cell -> json.set("cell", cell(cell)));
    ObjectNode channels = json.putObject("channels");
    for (Values values : frame.values()) {
      ObjectNode described = describe(values.channel());
      channels.set(values.channel().name(), withValues(described, plain(values), LISTED_IN_FRAME));
    }
    return json;
  }

  /** Returns all that a channel is but its name, under the keys that the metadata uses too. */
  public static ObjectNode describe(Channel channel) {
    return object()
        .put("type", channel.type().name().toLowerCase(Locale.ROOT))
        .put("components", channel.components())
        .put("unit", channel.unit())
        .put("varies_by_atom", channel.variesByAtom())
        .put("varies_by_frame", channel.variesByFrame());
  }

  public static ObjectNode vector(Tile tile) {
    return withValues(object(), tile.array(), LISTED_IN_VECTOR);
  }

  public static ObjectNode attachment(String name, long size, int crc32c) {
    return object().put("name", name).put("size", size).put("crc32c", HEX.toHexDigits(crc32c));
  }

  private static ObjectNode cell(UnitCell cell) {
    ObjectNode json = object().put("unit", cell.unit());
    json.putArray("periodic")
        .add(cell.isPeriodic(0))
        .add(cell.isPeriodic(1))
        .add(cell.isPeriodic(2));
    list(cell.vectors(), json.putArray("vectors"));
    list(cell.origin(), json.putArray("origin"));
    return json;
  }

  private static Object plain(Values values) {
    return switch (values.channel().type()) {
      case F32 -> values.floats();
      case F64 -> values.doubles();
      case I32, I64, TEXT -> values.array();
    };
  }

  private static ObjectNode withValues(ObjectNode json, Object array, int mostListed) {
    json.put("count", Array.getLength(array));
    if (Array.getLength(array) > mostListed) {
      return json.put("crc32c", HEX.toHexDigits(ValueBytes.crc32c(ValueBytes.of(array))));
    }
    list(array, json.putArray("values"));
    return json;
  }

  private static void list(Object array, ArrayNode list) {
    for (int i = 0; i < Array.getLength(array); i++) {
      if (array instanceof float[] floats) {
        list.add(HEX.toHexDigits(Float.floatToRawIntBits(floats[i])));
      } else if (array instanceof double[] doubles) {
        list.add(bits(doubles[i]));
      } else if (array instanceof String[] strings) {
        list.add(strings[i]);
      } else if (array instanceof byte[] bytes) {
        list.add(Byte.toUnsignedInt(bytes[i]));
      } else {
        list.add(Array.getLong(array, i));
      }
    }
  }

  private static String bits(double value) {
    return HEX.toHexDigits(Double.doubleToRawLongBits(value));
  }
}
