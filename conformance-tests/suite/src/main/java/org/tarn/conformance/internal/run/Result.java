package org.tarn.conformance.internal.run;

import java.time.Duration;
import java.util.stream.Collectors;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.dump.Request;

/** One check of one case, and how it went. */
public record Result(Case item, Request request, Verdict verdict, Duration time) {
  /** Returns the file's name after the variables that were set, as they would be typed. */
  public String name() {
    return request.variables().entrySet().stream()
            .map(variable -> variable.getKey() + "=" + variable.getValue() + " ")
            .collect(Collectors.joining())
        + item.file();
  }

  /** Returns where the specification says what is right. */
  public String reference() {
    String rules = item.rules().isEmpty() ? "" : ", rule " + String.join(", ", item.rules());
    return "spec/" + item.section() + rules;
  }
}
