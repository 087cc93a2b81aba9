package org.tarn.cli.internal.unpack;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.internal.text.Spelling;

/** Writes attachments directly in one folder, whatever their names say. */
public record Extractor(Location input, TarnReader archive, boolean force, Terminal terminal) {
  /** Includes a leading dot or hyphen, which would make a hidden settings file or an option. */
  private static final Pattern INTERPRETED =
      Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}\\p{Cf}]|^[.-]|[. ]$");

  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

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
    Set<String> taken = new HashSet<>();
    for (Attachment attachment : chosen) {
      Path file = Path.of(folder).resolve(unusedName(attachment.name(), taken));
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(file + ": a link, folder or device is in the way");
      }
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

  /** Returns a plain file name that differs from the others, also where case does not count. */
  private static String unusedName(String name, Set<String> taken) {
    String plain = INTERPRETED.matcher(name).replaceAll("_");
    plain = WINDOWS_DEVICE.matcher(plain).matches() ? "_" + plain : plain;
    String unused = plain;
    while (!taken.add(unused.toLowerCase(Locale.ROOT))) {
      unused = unused.equals(plain) ? taken.size() + "_" + plain : "_" + unused;
    }
    return unused;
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
