package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.pack.Concatenation;
import org.tarn.cli.internal.pack.Destination;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "cat", header = "Join archives without recompressing them.")
final class CatCommand extends TarnCommand {
  @Parameters(paramLabel = "IN", arity = "1..*", description = "Archives of one system, in order.")
  List<String> inputs = new ArrayList<>();

  @Mixin OutputFlags output = new OutputFlags();
  @Mixin ParityFlag parity = new ParityFlag();

  @Override
  int run(Terminal terminal) throws IOException {
    WriterOptions options = parity.applyTo(WriterOptions.DEFAULT.withWarnings(terminal::warn));
    List<Location> archives = Location.of(inputs, terminal);
    try (Destination destination =
        Destination.fresh(output.name(), output.force(), archives, terminal)) {
      return new Concatenation(terminal).run(archives, destination, options);
    }
  }
}
