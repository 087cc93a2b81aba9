package org.tarn.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The scalars that a command printed as JSON, by their keys and indices. */
public final class JsonOutput {
  private final Map<String, String> scalars = new HashMap<>();

  public JsonOutput(Run run) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(run.bytes())) {
      while (json.nextToken() != null) {
        if (json.currentToken().isScalarValue()) {
          scalars.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
        }
      }
    }
  }

  public String text(Object... path) {
    String pointer = Arrays.stream(path).map(step -> "/" + step).collect(Collectors.joining());
    return Objects.requireNonNull(scalars.get(pointer), pointer);
  }

  public double number(Object... path) {
    return Double.parseDouble(text(path));
  }
}
