package org.tarn.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.internal.layout.Limits;

/**
 * JSON to and from maps, lists, strings, numbers and booleans. Jackson's streaming layer alone
 * starts in a fraction of the time that its object mapper takes.
 */
final class Json {
  private static final Object NULL = new Object();
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxNameLength(Limits.METADATA_BYTES)
                  .build())
          .build();

  /** A number with a fraction or an exponent, kept as written so that copying cannot change it. */
  record Decimal(String text) {}

  private Json() {}

  /** Throws {@link IllegalArgumentException} unless the bytes are one JSON object in UTF-8. */
  static JsonObject parse(ByteBuffer utf8) {
    try {
      CharBuffer text = StandardCharsets.UTF_8.newDecoder().decode(utf8);
      try (JsonParser parser = FACTORY.createParser(text.array(), 0, text.limit())) {
        parser.nextToken();
        JsonObject document = JsonObject.of("the document", read(parser));
        if (parser.nextToken() != null) {
          throw new IllegalArgumentException("text follows the JSON object");
        }
        return document;
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("it is not JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not UTF-8", e);
    }
  }

  private static Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      for (String key; (key = parser.nextFieldName()) != null; ) {
        parser.nextToken();
        members.put(key, read(parser));
      }
      return members;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    }
    if (token == null) {
      return NULL;
    }
    return switch (token) {
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? new Decimal(parser.getText())
              : (Object) parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> new Decimal(parser.getText());
      default -> NULL;
    };
  }

  static byte[] format(Map<String, Object> document) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      write(out, document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Decimal decimal) {
      out.writeNumber(decimal.text());
    } else if (value instanceof Double number) {
      // Java 17 and later releases print some doubles differently; Jackson's printer does not.
      out.writeNumber(NumberOutput.toString(number, true));
    } else {
      out.writeObject(value.equals(NULL) ? null : value);
    }
  }
}
