package org.tarn.formats.internal.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/** Reads a {@link Header}. CDF-2 widens offsets to 64 bits, and CDF-5 counts as well. */
final class HeaderReader {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_ENTRIES = 1024;
  private static final int MAX_NAME_BYTES = 255;

  private final ReadContext context;
  private final ByteInput in;
  private final int version;

  HeaderReader(ReadContext context) throws IOException {
    this.context = context;
    in = context.in();
    version = in.readInt() & 0xFF;
  }

  Header read() throws IOException {
    long records = version == 5 ? in.readLong() : in.readInt();
    if (records < Header.STREAMING) {
      throw error("the number of frames is " + records);
    }
    List<Dimension> dimensions = new ArrayList<>();
    for (int left = list(Header.DIMENSION_LIST); left > 0; left--) {
      dimensions.add(new Dimension(name(), count("the length of a dimension", Long.MAX_VALUE)));
    }
    Map<String, Attribute> attributes = attributes();
    List<Variable> variables = new ArrayList<>();
    for (int left = list(Header.VARIABLE_LIST); left > 0; left--) {
      variables.add(variable(dimensions));
    }
    return new Header(version, records, attributes, variables);
  }

  private Variable variable(List<Dimension> dimensions) throws IOException {
    String name = name();
    List<Dimension> shape = new ArrayList<>();
    for (long left = count("the rank of " + name, MAX_ENTRIES); left > 0; left--) {
      Dimension dimension =
          dimensions.get((int) count("a dimension of " + name, dimensions.size() - 1));
      if (dimension.length() == 0 && !shape.isEmpty()) {
        throw error("the unlimited dimension of " + name + " is not its first");
      }
      shape.add(dimension);
    }
    Map<String, Attribute> attributes = attributes();
    NcType type = type();
    in.discard(version == 5 ? 8 : 4); // The size repeats the shape, and may overflow.
    long begin = version == 1 ? in.readInt() : in.readLong();
    if (begin < 0) {
      throw error("the variable " + name + " starts at byte " + begin);
    }
    return new Variable(name, shape, attributes, type, begin);
  }

  private Map<String, Attribute> attributes() throws IOException {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    for (int left = list(Header.ATTRIBUTE_LIST); left > 0; left--) {
      String name = name();
      NcType type = type();
      byte[] bytes = padded(count("the length of " + name, MAX_BYTES / type.size) * type.size);
      attributes.put(name, type == NcType.CHAR ? Attribute.of(text(bytes)) : numbers(type, bytes));
    }
    return attributes;
  }

  private static Attribute numbers(NcType type, byte[] bytes) {
    StringJoiner text = new StringJoiner(" ");
    for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
      double number = type.number(buffer);
      text.add(type.element.isFloat() ? Double.toString(number) : Long.toString((long) number));
    }
    double first = bytes.length == 0 ? Double.NaN : type.number(ByteBuffer.wrap(bytes));
    return new Attribute(text.toString(), first);
  }

  /** Returns UTF-8 text up to the first NUL. */
  static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    int end = text.indexOf('\0');
    return end < 0 ? text : text.substring(0, end);
  }

  private int list(int expectedTag) throws IOException {
    int tag = in.readInt();
    if (tag != expectedTag && tag != 0) {
      throw error("a list in the header has the tag " + tag + ", not " + expectedTag);
    }
    return (int) count("the length of a list", tag == 0 ? 0 : MAX_ENTRIES);
  }

  private String name() throws IOException {
    String name = text(padded(count("the length of a name", MAX_NAME_BYTES)));
    if (name.isEmpty() || name.indexOf('\uFFFD') >= 0) {
      throw error("a name is empty or not UTF-8");
    }
    return name;
  }

  private NcType type() throws IOException {
    int code = in.readInt();
    NcType type = NcType.of(code);
    if (type == null) {
      throw error("there is no type " + code);
    }
    return type;
  }

  private long count(String what, long most) throws IOException {
    long count = version == 5 ? in.readLong() : Integer.toUnsignedLong(in.readInt());
    if (count < 0 || count > most) {
      throw error(what + " is " + count + ", outside 0 to " + most);
    }
    return count;
  }

  private byte[] padded(long length) throws IOException {
    if (in.position() + length > MAX_BYTES) {
      throw error("the header is longer than the limit of " + MAX_BYTES + " bytes");
    }
    byte[] bytes = in.readNBytes((int) length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    in.discard(-length & 3);
    return bytes;
  }

  private FormatException error(String cause) {
    return context.errorAtByte(in.position(), cause);
  }
}
