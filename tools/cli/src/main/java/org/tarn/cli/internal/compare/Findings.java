package org.tarn.cli.internal.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tarn.cli.internal.compare.Timeline.Both;
import org.tarn.cli.internal.compare.Timeline.Point;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.Units;

/** The main figures of a comparison in words, for the terminal and the report. */
public final class Findings {
  private static final MathContext DIGITS = new MathContext(4);

  /** One figure, with what it is and what qualifies it. */
  record Finding(String label, String value, String detail) {}

  private Findings() {}

  /** Prints the figures. */
  public static void print(Comparison comparison, Terminal terminal) throws IOException {
    Table table = new Table().add("compared", scope(comparison));
    of(comparison)
        .forEach(finding -> table.add(finding.label(), finding.value(), finding.detail()));
    table.print(terminal);
  }

  /** Returns a number with four digits. */
  public static String figure(double value) {
    if (Double.isNaN(value)) {
      return "undefined";
    }
    return Double.isInfinite(value)
        ? "infinite"
        : Figures.brief(new BigDecimal(value).round(DIGITS).doubleValue());
  }

  static String scope(Comparison c) {
    return Figures.count(c.timeline.frames(), "frame")
        + " of "
        + Figures.count(c.atomCount, "atom")
        + (c.periodic ? " in a periodic cell" : " without a periodic cell");
  }

  static List<Finding> of(Comparison c) {
    String unit = suffix(c.unit);
    Point worst = c.timeline.worst();
    List<Finding> findings = new ArrayList<>();
    Verdict.of(c).ifPresent(v -> findings.add(new Finding("promise", v.word(), v.detail())));
    c.differences.list().forEach(d -> findings.add(new Finding(d.subject, d.kind, d.detail())));
    findings.add(new Finding("maximum error", figure(c.errors.max()) + unit, "of any coordinate"));
    findings.add(new Finding("RMS error", figure(c.errors.rms()) + unit, "per coordinate"));
    findings.add(
        new Finding(
            "RMSD",
            figure(c.errors.rmsd()) + unit,
            "per atom; at most " + figure(worst.rmsd()) + ", in frame " + worst.frame()));
    if (c.nearestImageErrors.rms() < c.errors.rms()) {
      findings.add(
          new Finding(
              "to nearest images",
              figure(c.nearestImageErrors.max()) + unit,
              "maximum error; the RMS error is " + figure(c.nearestImageErrors.rms())));
    }
    findings.add(
        new Finding(
            "mass-centre offset",
            figure(c.maxOffset) + unit,
            "at most, between the files, with "
                + (c.masses.areKnown() ? "the topology's" : "equal")
                + " masses"));
    findings.add(atTheEnd("mass-centre drift", c.drift, unit));
    findings.add(atTheEnd("MSD", c.msd, unit.isEmpty() ? "" : unit + "^2"));
    if (c.originalRdf.frames() > 0) {
      int from = c.firstBinPastBonds();
      int bin = c.worstRdfBin(from);
      findings.add(
          new Finding(
              "RDF difference",
              figure(Math.abs(c.rdfDifferences()[bin])),
              (from > 0 ? "at most beyond the bonds' peaks, at r = " : "at most, at r = ")
                  + figure(c.originalRdf.radii()[bin])
                  + unit
                  + ", where g(r) is "
                  + figure(c.originalRdf.values()[bin])));
    }
    for (ChannelErrors channel : c.notableChannels()) {
      findings.add(
          new Finding(
              channel.channel.name(),
              figure(channel.errors.max()) + suffix(channel.channel.unit()),
              "maximum error; the RMS error is " + figure(channel.errors.rms())));
    }
    return findings;
  }

  private static Finding atTheEnd(String label, Both values, String unit) {
    if (Double.isNaN(values.original())) {
      return new Finding(label, "undefined", "in the last frame");
    }
    return new Finding(
        label,
        figure(values.other()) + unit,
        "at the end of the other; the original has " + figure(values.original()));
  }

  /** Returns a unit as it follows a number, which one that is not known does not. */
  static String suffix(String unit) {
    return List.of(Units.UNKNOWN, Units.REDUCED, Units.NONE).contains(unit) ? "" : " " + unit;
  }
}
