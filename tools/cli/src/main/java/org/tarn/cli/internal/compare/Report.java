package org.tarn.cli.internal.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tarn.cli.internal.compare.Findings.Finding;
import org.tarn.cli.internal.compare.Plot.Abscissa;
import org.tarn.cli.internal.compare.Timeline.Point;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Metadata;

/** A comparison as one page that loads nothing and runs no script. */
public final class Report {
  private Report() {}

  /** Returns the page. */
  public static String of(Comparison c) throws IOException {
    Html html = new Html();
    html.add("<title>%s compared with %s</title>", c.other.name, c.original.name);
    String heading = Verdict.of(c).map(Report::heading).orElse("Trajectory comparison");
    html.add("<body><main><h1>%s</h1><p class='scope'>%s</p><dl>", heading, Findings.scope(c));
    describe(html, "original", c.original);
    describe(html, "other", c.other);
    html.add("</dl>");
    for (Side side : List.of(c.original, c.other)) {
      side.trajectory.loss().ifPresent(loss -> html.add("<p class='warning'>%s</p>", loss));
    }
    c.remarks().forEach(remark -> html.add("<p class='warning'>%s</p>", remark));
    html.add("<ul>");
    for (Finding finding : Findings.of(c)) {
      html.add(
          "<li>%s<strong>%s</strong>%s</li>",
          finding.label(), typeset(finding.value()), typeset(finding.detail()));
    }
    html.add("</ul><section>");
    plots(c).forEach(plot -> plot.draw(html));
    html.add("</section></main></body></html>");
    try (InputStream head =
        Objects.requireNonNull(Report.class.getResourceAsStream("report-head.html"))) {
      return new String(head.readAllBytes(), UTF_8) + html;
    }
  }

  private static String heading(Verdict verdict) {
    return verdict.word().equals("none")
        ? "No bound is promised"
        : "The promise is " + verdict.word();
  }

  private static void describe(Html html, String role, Side side) {
    html.add(
        "<dt><span class='key %s'>%s</span></dt><dd>%s<small>%s, %s</small>",
        role, role, side.name, side.trajectory.format(), Figures.count(side.frames(), "frame"));
    for (Metadata.Loss loss : side.trajectory.metadata().losses()) {
      if (loss.isDrop()) {
        html.add("<small>%s %s</small>", loss.channel(), loss.method());
        continue;
      }
      String amount = Findings.figure(loss.promise().amount()) + unitOf(loss.channel(), side);
      String promise =
          switch (loss.promise().kind()) {
            case LOSSLESS -> "changes no value";
            case BOUND -> "promises a maximum error of " + amount;
            case RMSE -> "promises an RMS error of " + amount + " and no maximum";
            case NONE -> "promises nothing about the error";
          };
      html.add(
          "<small>%s: %s %s%s</small>",
          loss.channel(),
          loss.method(),
          promise,
          loss.promise().keepsAtomOrder() ? "" : ", and loses the order of the atoms");
    }
    html.add("</dd>");
  }

  private static String unitOf(String channel, Side side) {
    return side.trajectory.archive().stream()
        .flatMap(archive -> archive.channels().stream())
        .filter(stored -> stored.name().equals(channel))
        .map(stored -> typeset(Findings.suffix(stored.unit())))
        .findFirst()
        .orElse("");
  }

  private static List<Plot> plots(Comparison c) {
    Timeline t = c.timeline;
    Abscissa time = abscissa(c);
    String length = inUnit(c.unit, "");
    String area = inUnit(c.unit, "^2");
    List<Plot> plots = new ArrayList<>();
    plots.add(
        new Plot(
                "RMSD per frame",
                "The RMS distance between each atom's two positions, without fitting.",
                time,
                "RMSD" + length)
            .with("RMSD", "error", t.column(Point::rmsd)));
    plots.add(
        new Plot(
                "Maximum error per frame",
                "The largest difference in any one coordinate.",
                time,
                "error" + length)
            .with("maximum", "error", t.column(Point::maxError)));
    plots.add(
        new Plot(
                "Mass-centre drift",
                "How far each file's mass centre has moved since the first frame.",
                time,
                "drift" + length)
            .with("original", "original", t.column(p -> p.drift().original()))
            .with("other", "other", t.column(p -> p.drift().other())));
    plots.add(
        new Plot(
                "Mass-centre offset",
                "The distance between the two files' mass centres.",
                time,
                "offset" + length)
            .with("offset", "error", t.column(Point::offset)));
    plots.add(
        new Plot(
                "Mean square displacement",
                "From the first frame, with atoms followed across the cell's borders.",
                time,
                "MSD" + area)
            .with("original", "original", t.column(p -> p.msd().original()))
            .with("other", "other", t.column(p -> p.msd().other())));
    plots.add(
        new Plot(
                "Difference in MSD", "The other file less the original.", time, "difference" + area)
            .with("difference", "error", t.column(p -> p.msd().difference())));
    if (c.originalRdf.frames() > 0) {
      plots.addAll(
          rdfPlots(
              c,
              0,
              "RDF",
              "The radial distribution of all pairs of the compared atoms, bonded ones included."));
      int beyond = c.firstBinPastBonds();
      if (beyond > 0) {
        plots.addAll(
            rdfPlots(
                c,
                beyond,
                "RDF beyond the sharp peaks",
                "The same curves without the peaks that dwarf the rest."));
      }
    }
    return plots;
  }

  private static List<Plot> rdfPlots(Comparison c, int firstBin, String title, String explanation) {
    UnaryOperator<double[]> shown = values -> Arrays.copyOfRange(values, firstBin, values.length);
    Abscissa r = new Abscissa("r" + inUnit(c.unit, ""), shown.apply(c.originalRdf.radii()), false);
    return List.of(
        new Plot(title, explanation, r, "g(r)")
            .with("original", "original", shown.apply(c.originalRdf.values()))
            .with("other", "other", shown.apply(c.otherRdf.values())),
        new Plot("Difference in " + title, "The other file less the original.", r, "difference")
            .with("difference", "error", shown.apply(c.rdfDifferences())));
  }

  /** Returns the times where they only increase, and else the frame numbers. */
  private static Abscissa abscissa(Comparison c) {
    double[] times = c.timeline.column(Point::time);
    boolean increase =
        IntStream.range(0, times.length)
            .allMatch(i -> Axis.shows(times[i]) && (i == 0 || times[i] > times[i - 1]));
    return increase
        ? new Abscissa("time" + inUnit(c.timeUnit, ""), times, false)
        : new Abscissa("frame", c.timeline.column(point -> (double) point.frame()), true);
  }

  private static String inUnit(String unit, String power) {
    return Findings.suffix(unit).isEmpty() ? "" : " (" + typeset(unit + power) + ")";
  }

  private static String typeset(String text) {
    return text.replace("angstrom", "Å").replace("^2", "²");
  }
}
