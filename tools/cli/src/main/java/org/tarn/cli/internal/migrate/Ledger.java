package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.migrate.Outcome.Status;

/** What became of the files of a folder. */
public final class Ledger {
  private final List<Outcome> outcomes;
  private final List<String> unlisted;

  Ledger(List<Outcome> outcomes, List<String> unlisted) {
    this.outcomes = outcomes;
    this.unlisted = unlisted;
  }

  /** Returns the {@link ExitCode}. */
  public int exitCode() {
    return failures() > 0 ? ExitCode.FAILED : ExitCode.done(count(Outcome::lostData) > 0);
  }

  /** Prints a row for each trajectory, and the totals. */
  public void print(Terminal terminal) throws IOException {
    Table table = new Table().add("", "file", "size", "archive", "");
    for (Outcome file : listed()) {
      table.add(
          file.status().label() + (file.isRemoved() ? ", removed" : ""),
          file.source(),
          Figures.bytes(file.sourceBytes()),
          file.archiveBytes() == 0 ? "-" : Figures.bytes(file.archiveBytes()),
          file.note().replace(file.source() + ": ", ""));
    }
    unlisted.forEach(failure -> table.add(Status.FAILED.label(), "", "", "", failure));
    if (!listed().isEmpty() || !unlisted.isEmpty()) {
      table.print(terminal);
      terminal.print("");
    }
    terminal.print(totals());
  }

  private String totals() {
    List<String> parts = new ArrayList<>();
    if (count(Status.PLANNED) > 0) {
      long bytes = sum(Status.PLANNED, Outcome::sourceBytes);
      parts.add(Figures.count(count(Status.PLANNED), "file") + " to pack, " + Figures.bytes(bytes));
    } else {
      parts.add(Figures.count(count(Status.PACKED), "file") + " packed");
    }
    if (count(Status.PACKED) > 0) {
      parts.add(
          Figures.bytes(sum(Status.PACKED, Outcome::sourceBytes))
              + " -> "
              + Figures.bytes(sum(Status.PACKED, Outcome::archiveBytes))
              + ", "
              + Figures.bytes(Math.abs(saved()))
              + (saved() < 0 ? " more" : " saved"));
    }
    if (count(Outcome::isRemoved) > 0) {
      parts.add(count(Outcome::isRemoved) + " removed");
    }
    parts.add(count(Status.SKIPPED) + " skipped");
    parts.add(failures() + " failed");
    parts.add(Figures.count(count(Status.IGNORED), "other file") + " left alone");
    return String.join("; ", parts);
  }

  /** Returns the same for programs. */
  public Object json() {
    var json = Json.object("files", listed().stream().map(Ledger::json).toList());
    json.put("unlisted", unlisted);
    json.putAll(Json.object("packed", count(Status.PACKED), "planned", count(Status.PLANNED)));
    json.putAll(Json.object("skipped", count(Status.SKIPPED), "failed", failures()));
    json.putAll(Json.object("removed", count(Outcome::isRemoved), "others", count(Status.IGNORED)));
    json.put("bytes_saved", saved());
    return json;
  }

  private static Object json(Outcome file) {
    var json = Json.object("file", file.source().toString(), "status", file.status().label());
    json.putAll(Json.object("bytes", file.sourceBytes(), "archive", file.archive().toString()));
    json.put("archive_bytes", file.archiveBytes() == 0 ? null : file.archiveBytes());
    json.putAll(Json.object("removed", file.isRemoved(), "note", file.note()));
    return json;
  }

  private List<Outcome> listed() {
    return outcomes.stream().filter(file -> file.status() != Status.IGNORED).toList();
  }

  private long saved() {
    return sum(Status.PACKED, file -> file.sourceBytes() - file.archiveBytes());
  }

  private long failures() {
    return count(Status.FAILED) + unlisted.size();
  }

  private long count(Status status) {
    return count(file -> file.status() == status);
  }

  private long count(Predicate<Outcome> test) {
    return outcomes.stream().filter(test).count();
  }

  private long sum(Status status, ToLongFunction<Outcome> figure) {
    return outcomes.stream().filter(file -> file.status() == status).mapToLong(figure).sum();
  }
}
