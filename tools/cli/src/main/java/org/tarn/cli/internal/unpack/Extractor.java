package org.tarn.cli.internal.unpack;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.PlainNames;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.util.Spelling;

/** Writes attachments directly in one folder, whatever their names say. */
public record Extractor(Location input, TarnReader archive, boolean force, Terminal terminal) {
  /** Writes the named attachments, or all if none is named. The folder may be {@code -}. */
  public void extract(List<String> names, String folder) throws IOException {
    List<Attachment> chosen = choose(names);
    if (folder.equals("-")) {
      if (chosen.size() != 1) {
        throw new UsageException("standard output takes one attachment; name it");
      }
      write(chosen.get(0), OutputFile.of(folder, force, List.of(), terminal));
      return;
    }
    Map<Attachment, OutputFile> outputs = new LinkedHashMap<>();
    PlainNames files = PlainNames.ofAttachments();
    for (Attachment attachment : chosen) {
      Path file = files.place(attachment.name(), Path.of(folder));
      outputs.put(attachment, OutputFile.of(file.toString(), force, List.of(input), terminal));
    }
    if (!Files.isDirectory(Path.of(folder))) {
      Files.createDirectories(Path.of(folder));
    }
    for (Map.Entry<Attachment, OutputFile> output : outputs.entrySet()) {
      write(output.getKey(), output.getValue());
      terminal.print(output.getValue().name());
    }
  }

  private List<Attachment> choose(List<String> names) throws IOException {
    List<Attachment> all = archive.attachments();
    List<String> known = all.stream().map(Attachment::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new UsageException(
            input.name() + " has no attachment " + Spelling.withChoices(name, known));
      }
    }
    return all.stream().filter(a -> names.isEmpty() || names.contains(a.name())).toList();
  }

  private void write(Attachment attachment, OutputFile output) throws IOException {
    try (output) {
      try (OutputStream out = output.stream()) {
        archive.extract(attachment, out);
      }
      output.commit();
    }
  }
}
