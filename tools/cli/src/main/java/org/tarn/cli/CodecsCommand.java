package org.tarn.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Parameter;
import org.tarn.codec.TileType;
import org.tarn.standard.internal.Accelerators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "codecs", header = "List the installed codecs with their ids and parameters.")
final class CodecsCommand extends TarnCommand {
  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  int run(Terminal terminal) throws IOException {
    List<Codec> codecs = Codecs.installed().all();
    if (json) {
      Json.print(terminal, codecs.stream().map(CodecsCommand::toJson).toList());
      return ExitCode.DONE;
    }
    Table table = new Table().add("id", "name", "kind", "description");
    for (Codec codec : codecs) {
      table.add(
          codec.id(), codec.name(), codec.isLossy() ? "lossy" : "lossless", codec.description());
      for (Parameter parameter : codec.parameters()) {
        String value = parameter.defaultValue().isEmpty() ? "" : "=" + parameter.defaultValue();
        table.add("", "", "", "  " + parameter.name() + value + ": " + parameter.description());
      }
    }
    table.print(terminal);
    terminal.print(
        Accelerators.INSTALLED == null
            ? "The C kernels are not in use."
            : "The C kernels are in use.");
    return ExitCode.DONE;
  }

  private static Object toJson(Codec codec) {
    var json = Json.object("id", codec.id(), "name", codec.name(), "lossy", codec.isLossy());
    json.put("description", codec.description());
    json.put(
        "accepts",
        Arrays.stream(TileType.values())
            .filter(codec::accepts)
            .map(type -> type.name().toLowerCase(Locale.ROOT))
            .toList());
    json.put("parameters", codec.parameters().stream().map(CodecsCommand::toJson).toList());
    return json;
  }

  private static Object toJson(Parameter parameter) {
    var json = Json.object("name", parameter.name(), "default", parameter.defaultValue());
    json.put("description", parameter.description());
    return json;
  }
}
