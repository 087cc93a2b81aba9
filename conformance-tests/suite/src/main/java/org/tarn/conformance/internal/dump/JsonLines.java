package org.tarn.conformance.internal.dump;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Prints one JSON object as it grows, with a line for each frame. */
public final class JsonLines {
  /** Takes lines without their ends. */
  @FunctionalInterface
  public interface Sink {
    void print(String line) throws IOException;
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private final Sink out;

  /** Held back until it is known whether a comma follows. */
  private String lastFrame = "";

  JsonLines(Sink out) {
    this.out = out;
  }

  /** Returns the text of a whole result, laid out as a dump is. */
  public static byte[] of(ObjectNode result) {
    StringBuilder text = new StringBuilder();
    JsonLines lines = new JsonLines(line -> text.append(line).append('\n'));
    try {
      ObjectNode rest = result.deepCopy();
      for (JsonNode frame : result.path("frames")) {
        lines.frame(frame);
        rest.remove("frames");
      }
      lines.end(rest);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().getBytes(UTF_8);
  }

  void frame(JsonNode frame) throws IOException {
    out.print(hasFrames() ? lastFrame + "," : "{\"frames\":[");
    lastFrame = text(frame);
  }

  boolean hasFrames() {
    return !lastFrame.isEmpty();
  }

  /** Ends the object with its other keys. */
  void end(ObjectNode rest) throws IOException {
    if (hasFrames()) {
      out.print(lastFrame);
      out.print((rest.isEmpty() ? "]" : "],") + text(rest).substring(1));
    } else {
      out.print(text(rest));
    }
  }

  /** Does without an ObjectMapper, whose start would outlast a small dump. */
  private static String text(JsonNode json) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text);
        JsonParser tokens = json.traverse()) {
      tokens.nextToken();
      generator.copyCurrentStructure(tokens);
    }
    return text.toString();
  }
}
