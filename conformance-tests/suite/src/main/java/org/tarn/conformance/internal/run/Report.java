package org.tarn.conformance.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tarn.codec.Profile;

/**
 * What a run found.
 *
 * @param required the profile whose features the reader must have
 */
public record Report(List<Result> results, Profile required) {
  /** Returns whether a result keeps the reader from passing. */
  public boolean blocks(Result result) {
    Verdict.Kind kind = result.verdict().kind();
    return kind == Verdict.Kind.FAILED
        || (kind == Verdict.Kind.LACKS_PROFILE && required.includes(result.item().profile()));
  }

  public boolean passed() {
    return count(Verdict.Kind.PASSED) > 0 && results.stream().noneMatch(this::blocks);
  }

  /** Returns the lines that describe a failure. */
  public static List<String> failure(Result result) {
    return List.of(
        "FAIL " + result.name(), "  " + result.verdict().detail(), "  see " + result.reference());
  }

  /** Returns the unsupported features, the counts and the outcome. */
  public List<String> summary() {
    Map<String, List<Result>> lacking =
        results.stream()
            .filter(result -> result.verdict().isUnsupported())
            .collect(
                Collectors.groupingBy(
                    r -> r.verdict().detail(), TreeMap::new, Collectors.toList()));
    List<String> lines = new ArrayList<>();
    lacking.forEach(
        (feature, checks) ->
            lines.add(
                "UNSUPPORTED "
                    + feature
                    + (checks.stream().anyMatch(this::blocks)
                        ? ", which the " + required + " profile needs"
                        : "")
                    + ": "
                    + checks.get(0).name()
                    + (checks.size() > 1 ? " and " + (checks.size() - 1) + " more" : "")));
    long passes = count(Verdict.Kind.PASSED);
    long failures = count(Verdict.Kind.FAILED);
    lines.add(
        (passed() ? "PASSED" : "FAILED")
            + " the "
            + required
            + " profile: "
            + passes
            + " passed, "
            + failures
            + " failed, "
            + (results.size() - passes - failures)
            + " unsupported");
    return lines;
  }

  private long count(Verdict.Kind kind) {
    return results.stream().filter(result -> result.verdict().kind() == kind).count();
  }
}
