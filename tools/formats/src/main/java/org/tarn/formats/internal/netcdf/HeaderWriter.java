package org.tarn.formats.internal.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/**
 * Writes a CDF-2 or CDF-5 header for data that follows it without gaps, in the order of the
 * variables.
 */
final class HeaderWriter {
  static final int COUNT_OFFSET = 4;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(bytes);
  private final int version;

  private HeaderWriter(int version) {
    this.version = version;
  }

  static byte[] encode(Header header) throws IOException {
    int length = new HeaderWriter(header.version()).write(header, 0).length;
    return new HeaderWriter(header.version()).write(header, length);
  }

  static byte[] encodeCount(int version, long count) throws IOException {
    HeaderWriter writer = new HeaderWriter(version);
    writer.count(count);
    return writer.bytes.toByteArray();
  }

  private byte[] write(Header header, long dataStart) throws IOException {
    out.writeBytes("CDF");
    out.write(version);
    count(header.records());
    List<Dimension> dimensions =
        header.variables().stream().flatMap(v -> v.shape().stream()).distinct().toList();
    list(Header.DIMENSION_LIST, dimensions.size());
    for (Dimension dimension : dimensions) {
      text(dimension.name());
      count(dimension.length());
    }
    attributes(header.attributes());
    list(Header.VARIABLE_LIST, header.variables().size());
    long begin = dataStart;
    for (Variable variable : header.variables()) {
      text(variable.name());
      count(variable.shape().size());
      for (Dimension dimension : variable.shape()) {
        count(dimensions.indexOf(dimension));
      }
      attributes(variable.attributes());
      out.writeInt(variable.type().code);
      count(variable.paddedBytes());
      out.writeLong(begin);
      begin += variable.paddedBytes();
    }
    return bytes.toByteArray();
  }

  private void attributes(Map<String, Attribute> attributes) throws IOException {
    list(Header.ATTRIBUTE_LIST, attributes.size());
    for (Map.Entry<String, Attribute> attribute : attributes.entrySet()) {
      text(attribute.getKey());
      if (Double.isNaN(attribute.getValue().number())) {
        out.writeInt(NcType.CHAR.code);
        text(attribute.getValue().text());
      } else {
        out.writeInt(NcType.DOUBLE.code);
        count(1);
        out.writeDouble(attribute.getValue().number());
      }
    }
  }

  private void list(int tag, int length) throws IOException {
    out.writeInt(length == 0 ? 0 : tag);
    count(length);
  }

  private void text(String text) throws IOException {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    count(utf8.length);
    out.write(utf8);
    out.write(new byte[-utf8.length & 3]);
  }

  private void count(long value) throws IOException {
    if (version == 5) {
      out.writeLong(value);
    } else {
      out.writeInt((int) value);
    }
  }
}
