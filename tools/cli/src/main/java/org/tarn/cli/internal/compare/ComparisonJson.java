package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.tarn.cli.internal.compare.Timeline.Both;
import org.tarn.cli.internal.compare.Timeline.Point;
import org.tarn.cli.internal.io.Json;

/** A comparison for programs to read. */
public final class ComparisonJson {
  private ComparisonJson() {}

  /** Returns the document, for {@link Json#print}. */
  public static Object of(Comparison c) {
    var json = Json.object("original", file(c.original), "other", file(c.other));
    json.putAll(Json.object("frames", c.timeline.frames(), "atoms", c.atomCount, "unit", c.unit));
    json.putAll(
        Json.object("periodic", c.periodic, "masses", c.masses.areKnown() ? "topology" : "equal"));
    json.putAll(
        Json.object(
            "max_error", c.errors.max(), "rms_error", c.errors.rms(), "rmsd", c.errors.rmsd()));
    json.put(
        "nearest_image",
        Json.object(
            "max_error", c.nearestImageErrors.max(), "rms_error", c.nearestImageErrors.rms()));
    json.put("max_mass_centre_offset", c.maxOffset);
    json.put("channels", c.notableChannels().stream().map(ComparisonJson::channel).toList());
    json.put("promise", Verdict.of(c).map(Verdict::word));
    json.put("differences", c.differences.list().stream().map(ComparisonJson::difference).toList());
    json.put("warnings", c.remarks());
    json.put("per_frame", perFrame(c));
    json.put("rdf", c.originalRdf.frames() == 0 ? null : rdf(c));
    return json;
  }

  private static Object file(Side side) {
    return Json.object(
        "name", side.name, "format", side.trajectory.format(), "frames", side.frames());
  }

  private static Object channel(ChannelErrors c) {
    return Json.object(
        "name",
        c.channel.name(),
        "unit",
        c.channel.unit(),
        "max_error",
        c.errors.max(),
        "rms_error",
        c.errors.rms());
  }

  private static Object difference(Differences.Difference d) {
    return Json.object(
        "subject", d.subject, "kind", d.kind, "frames", d.frames, "first", d.example);
  }

  private static Object perFrame(Comparison c) {
    Timeline timeline = c.timeline;
    var json = Json.object("frames_per_point", timeline.framesPerPoint(), "time_unit", c.timeUnit);
    json.put(
        "frame",
        Arrays.stream(timeline.column(p -> (double) p.frame())).mapToObj(Math::round).toList());
    json.put("time", list(timeline.column(Point::time)));
    json.put("max_error", list(timeline.column(Point::maxError)));
    json.put("rmsd", list(timeline.column(Point::rmsd)));
    json.put("mass_centre_offset", list(timeline.column(Point::offset)));
    json.put("mass_centre_drift", both(timeline, Point::drift));
    json.put("msd", both(timeline, Point::msd));
    return json;
  }

  private static Object both(Timeline timeline, Function<Point, Both> measure) {
    return Json.object(
        "original", list(timeline.column(point -> measure.apply(point).original())),
        "other", list(timeline.column(point -> measure.apply(point).other())));
  }

  private static Object rdf(Comparison c) {
    var json = Json.object("frames", c.originalRdf.frames(), "range", c.originalRdf.range());
    json.put("max_difference", Math.abs(c.rdfDifferences()[c.worstRdfBin(0)]));
    json.put("r", list(c.originalRdf.radii()));
    json.put("original", list(c.originalRdf.values()));
    json.put("other", list(c.otherRdf.values()));
    return json;
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
