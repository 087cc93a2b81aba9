package org.tarn.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Terminal;

/** Runs the common commands once, so that Java can archive the classes that they load. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes an XTC file to work on. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("tarn-");
    String archive = folder.resolve("a.tarn").toString();
    String export = folder.resolve("a.xtc").toString();
    String mended = folder.resolve("b.tarn").toString();
    List<List<String>> commands =
        List.of(
            List.of("pack", arguments[0], "-o", archive),
            List.of("unpack", archive, "-o", export),
            List.of("protect", archive),
            List.of("verify", "--sources", archive),
            List.of("info", archive),
            List.of("info", archive, "--json"),
            List.of("recover", archive, "-o", mended),
            List.of("--help"));
    NativeFolder.choose();
    WarmUp.begin(commands.get(0).toArray(String[]::new)).end();
    int worst = ExitCode.DONE;
    for (List<String> command : commands) {
      if (command.contains("recover")) {
        damage(Path.of(archive));
      }
      OutputStream nowhere = OutputStream.nullOutputStream();
      Terminal quiet =
          new Terminal(InputStream.nullInputStream(), nowhere, System.err, false, false);
      worst = Math.max(worst, Tarn.run(quiet, command.toArray(String[]::new)));
    }
    for (Path made : List.of(Path.of(archive), Path.of(export), Path.of(mended), folder)) {
      Files.deleteIfExists(made);
    }
    System.exit(worst);
  }

  private static void damage(Path archive) throws IOException {
    byte[] bytes = Files.readAllBytes(archive);
    bytes[bytes.length / 2]++;
    Files.write(archive, bytes);
  }
}
