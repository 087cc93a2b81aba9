package org.tarn.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.tarn.Archives;
import org.tarn.Recovery;
import org.tarn.Repair;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.PatientSource;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.restore.LostRecipes;
import org.tarn.data.FrameRange;
import org.tarn.io.ByteSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "recover",
    header = "Repair a damaged archive with its parity, or copy what is intact.",
    description =
        "A full repair gives the bytes that the archive had. Otherwise it lists what is lost, and exits with 3 if anything is.")
final class RecoverCommand extends TarnCommand {
  @Parameters(paramLabel = "BAD", description = "The damaged archive, which is left as it is.")
  String file = "";

  @Mixin OutputFlags output = new OutputFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    Location input = Location.of(file, terminal);
    try (OutputFile good = output.openArchive(List.of(input), terminal);
        ByteSource bytes = input.bytes()) {
      PatientSource disk = new PatientSource(bytes);
      // A failed request is a reason to try again, not to give up the bytes.
      ByteSource bad = input.isRemote() ? bytes : disk;
      Repair repair;
      try (OutputStream out = good.stream();
          Progress progress = new Progress(terminal, "recovering", bad.size())) {
        repair = Archives.repair(bad, out, progress::update);
      }
      List<String> lostRecipes = LostRecipes.of(repair, bad, good);
      if (repair.exact()) {
        good.allowUnfinished();
      }
      good.commit();
      if (disk.unreadableSectors() > 0) {
        terminal.warn(
            input.name()
                + ": "
                + Figures.count(disk.unreadableSectors(), "sector")
                + " could not be read");
      }
      report(repair, lostRecipes, good);
      return ExitCode.done(!repair.recovery().isComplete() || !lostRecipes.isEmpty());
    }
  }

  private static void report(Repair repair, List<String> lostRecipes, OutputFile good)
      throws IOException {
    Recovery recovery = repair.recovery();
    if (repair.repairedBytes() > 0) {
      good.conclude("repaired " + Figures.count(repair.repairedBytes(), "byte") + " with parity");
    }
    for (FrameRange frames : recovery.lostFrames()) {
      good.conclude((frames.end() - frames.start() == 1 ? "lost frame " : "lost frames ") + frames);
    }
    if (recovery.endIsUnknown()) {
      good.conclude("lost any frames at the damaged end, whose number is not known");
    }
    for (String loss : recovery.otherLosses()) {
      good.conclude("lost " + loss);
    }
    for (String source : lostRecipes) {
      good.conclude("lost the recipe of " + source + ", if it had a whole one");
    }
    good.conclude(
        Figures.count(recovery.frames(), "frame")
            + " recovered"
            + (recovery.isComplete() && lostRecipes.isEmpty() ? ", nothing lost" : "")
            + (repair.exact() ? ", byte for byte" : ""));
  }
}
