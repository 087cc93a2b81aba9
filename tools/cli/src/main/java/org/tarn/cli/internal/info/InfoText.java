package org.tarn.cli.internal.info;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tarn.Attachment;
import org.tarn.Protection;
import org.tarn.TarnReader;
import org.tarn.Usage;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.data.Units;

/** The summary for people. */
public final class InfoText {
  private static final int MOLECULES_SHOWN = 6;

  private InfoText() {}

  /** Prints the facts of the archive, and then a table of its channels. */
  public static void print(Summary summary, Terminal terminal) throws IOException {
    Table facts = frames(summary);
    facts.add("parity", summary.protection().map(InfoText::parity).orElse("not read; see --exact"));
    addProvenance(summary, facts);
    facts.print(terminal);
    terminal.print("");
    channels(summary).print(terminal);
    if (summary.isEstimate()) {
      terminal.print("");
      terminal.print(
          "The sets, atoms, cell, profile and this table are estimated from "
              + Summary.SAMPLED_SETS
              + " frame sets; --exact reads all.");
    }
  }

  private static Table frames(Summary summary) {
    TarnReader reader = summary.reader();
    Usage usage = summary.usage();
    Table table = new Table();
    String state = reader.isClosedCleanly() ? "" : ", unfinished";
    table.add("file", summary.name() + ", " + Figures.bytes(usage.bytes()) + state);
    table.add("frames", reader.frameCount() + " in " + Figures.count(usage.frameSets(), "set"));
    table.add("atoms", span(usage.minAtoms(), usage.maxAtoms()));
    table.add(
        "steps",
        usage.minStep().isEmpty()
            ? "none"
            : span(usage.minStep().getAsLong(), usage.maxStep().getAsLong()));
    table.add(
        "times",
        usage.minTime().isEmpty()
            ? "none"
            : span(
                    Figures.brief(usage.minTime().getAsDouble()),
                    Figures.brief(usage.maxTime().getAsDouble()))
                + unit(reader.timeUnit().orElse(Units.UNKNOWN)));
    table.add(
        "cell",
        usage.framesWithCell() == 0
            ? "none"
            : "in " + Figures.count(usage.framesWithCell(), "frame"));
    table.add("profile", summary.profile().map(Object::toString).orElse("none: needs a plugin"));
    return table.add("topology", summary.topology().map(InfoText::topology).orElse("none"));
  }

  private static String span(Object from, Object to) {
    return from.equals(to) ? from.toString() : from + " to " + to;
  }

  private static String unit(String unit) {
    return switch (unit) {
      case Units.NONE -> "";
      case Units.UNKNOWN, Units.REDUCED -> " (" + unit + " unit)";
      default -> " " + unit;
    };
  }

  private static String topology(Topology topology) {
    Map<String, Long> copies = new LinkedHashMap<>();
    for (Topology.Group group : topology.groups()) {
      String name = group.molecule().name();
      copies.merge(name.isEmpty() ? "unnamed" : name, (long) group.copies(), Long::sum);
    }
    return Figures.count(topology.atomCount(), "atom")
        + ": "
        + copies.entrySet().stream()
            .limit(MOLECULES_SHOWN)
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", "))
        + (copies.size() > MOLECULES_SHOWN ? ", ..." : "");
  }

  private static String parity(Protection protection) {
    if (protection.percent() == 0) {
      return "none";
    }
    return Figures.brief(protection.percent())
        + "%, "
        + Figures.bytes(protection.parityBytes())
        + (protection.isComplete()
            ? ", covers every byte"
            : "; the last "
                + Figures.bytes(protection.unprotectedBytes())
                + " are not covered: run tarn protect");
  }

  private static void addProvenance(Summary summary, Table table) {
    TarnReader reader = summary.reader();
    Metadata metadata = reader.metadata();
    if (metadata.losses().isEmpty()) {
      table.add("loss", "none");
    }
    metadata.losses().forEach(loss -> table.add("loss", loss(loss, reader.channels())));
    table.add("producer", metadata.producer());
    for (SourceFacts facts : summary.sources()) {
      Metadata.Source source = facts.named();
      String hash = source.sha256() == null ? "not read to its end" : "SHA-256 " + source.sha256();
      table.add("source", source.name() + " (" + source.format() + "), " + hash);
      table.add("", "  " + facts.verdict());
      source
          .properties()
          .forEach((key, value) -> table.add("", "  " + key + ": " + abridged(value)));
    }
    metadata.user().forEach((key, value) -> table.add("meta", key + "=" + value));
    for (Attachment attachment : reader.attachments()) {
      table.add("attachment", attachment.name() + ", " + Figures.bytes(attachment.size()));
    }
  }

  private static String abridged(String value) {
    String line = value.strip().replaceAll("\\s+", " ");
    return line.length() <= 80 ? line : line.substring(0, 77) + "...";
  }

  private static String loss(Metadata.Loss loss, List<Channel> channels) {
    if (loss.isDrop()) {
      return Losses.step(loss);
    }
    ErrorPromise promise = loss.promise();
    String amount =
        Figures.brief(promise.amount())
            + channels.stream()
                .filter(channel -> channel.name().equals(loss.channel()))
                .map(channel -> unit(channel.unit()))
                .findAny()
                .orElse("");
    String error =
        switch (promise.kind()) {
          case LOSSLESS -> "no value changed";
          case BOUND -> "error at most " + amount;
          case RMSE -> "RMSE at most " + amount;
          case NONE -> "no bound on the error";
        };
    String order = promise.keepsAtomOrder() ? "" : "; the order of the atoms is lost";
    return Losses.step(loss) + "; " + error + order;
  }

  private static Table channels(Summary summary) {
    Table table =
        new Table().add("channel", "type", "unit", "grid", "codec", "frames", "size", "ratio");
    for (Channel channel : summary.reader().channels()) {
      String type =
          channel.components()
              + " "
              + Summary.label(channel.type())
              + (channel.variesByAtom() ? "/atom" : "");
      if (summary.isEstimate() && summary.sharesOf(channel).isEmpty()) {
        table.add(channel.name(), type, channel.unit(), "?", "?", "?", "?", "?");
      }
      for (Usage.Share share : summary.sharesOf(channel)) {
        table.add(
            channel.name(),
            type,
            channel.unit(),
            grids(share.resolutions()),
            Summary.codecName(share).orElse(share.codecId() + " (not installed)"),
            share.frames(),
            Figures.bytes(share.storedBytes()),
            share.rawBytes() == 0
                ? "-"
                : Figures.fixed((double) share.rawBytes() / share.storedBytes(), 2));
      }
    }
    return table.add("(other)", "", "", "", "", "", Figures.bytes(summary.otherBytes()), "");
  }

  private static String grids(List<Double> resolutions) {
    return switch (resolutions.size()) {
      case 0 -> "-";
      case 1 -> Figures.brief(1 / resolutions.get(0));
      default -> "several";
    };
  }
}
