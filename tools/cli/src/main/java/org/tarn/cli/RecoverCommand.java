package org.tarn.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.tarn.Archives;
import org.tarn.Recovery;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.FrameRange;
import org.tarn.io.ByteSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "recover",
    header = "Copy every intact frame set of a damaged archive to a new one.",
    description = "Lists what is lost, and exits with 3 if anything is.")
final class RecoverCommand extends TarnCommand {
  @Parameters(paramLabel = "BAD", description = "The damaged archive, which is left as it is.")
  String file = "";

  @Mixin OutputFlags output = new OutputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    Location input = Location.of(file, terminal);
    try (OutputFile good = output.openArchive(List.of(input), terminal);
        ByteSource bad = input.bytes()) {
      Recovery recovery;
      try (OutputStream out = good.stream();
          Progress progress = new Progress(terminal, "recovering", bad.size())) {
        recovery = Archives.recover(bad, out, progress::update);
      }
      good.commit();
      report(recovery, good);
      return ExitCode.done(!recovery.isComplete());
    }
  }

  private static void report(Recovery recovery, OutputFile good) throws IOException {
    for (FrameRange frames : recovery.lostFrames()) {
      good.conclude((frames.end() - frames.start() == 1 ? "lost frame " : "lost frames ") + frames);
    }
    if (recovery.endIsUnknown()) {
      good.conclude("lost any frames at the damaged end, whose number is not known");
    }
    for (String loss : recovery.otherLosses()) {
      good.conclude("lost " + loss);
    }
    good.conclude(
        Figures.count(recovery.frames(), "frame")
            + " recovered"
            + (recovery.isComplete() ? ", nothing lost" : ""));
  }
}
