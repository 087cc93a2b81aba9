package org.tarn.conformance.internal.corpus;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.Usage;
import org.tarn.codec.Codec;
import org.tarn.conformance.internal.dump.Dump;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/**
 * Makes a corpus of any folder of valid archives, by recording what the Java reader finds in them.
 * The runner then compares another reader with the Java one, bit for bit.
 */
public final class Recorder {
  private static final int SEEKS = 5;

  private Recorder() {}

  /** Records the folder that is the only argument. */
  public static void main(String[] arguments) throws IOException {
    record(Path.of(arguments[0]));
  }

  public static Corpus record(Path folder) throws IOException {
    if (Files.exists(folder.resolve(Corpus.MANIFEST))) {
      throw new IOException(folder + " is a corpus already");
    }
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".tarn")).sorted().toList()) {
        cases.add(caseOf(file));
      }
    }
    Files.write(folder.resolve(Corpus.MANIFEST), Corpus.manifest(cases));
    return new Corpus(folder, cases);
  }

  private static Case caseOf(Path file) throws IOException {
    String name = file.getFileName().toString();
    try (TarnReader reader = TarnReader.open(file)) {
      List<Case.Check> checks = new ArrayList<>();
      for (Request request : requests(reader, new Random(name.hashCode()))) {
        String expected =
            name.replaceFirst("tarn$", checks.isEmpty() ? "json" : checks.size() + ".json");
        dump(file, request, file.resolveSibling(expected));
        checks.add(new Case.Check(request, expected));
      }
      List<Codec> codecs =
          Case.codecsToDeclare(reader.usage().shares().stream().map(Usage.Share::codecId));
      return new Case(
          name,
          Case.profileOf(codecs),
          codecs.stream().map(Codec::name).toList(),
          "container.md",
          List.of(),
          "",
          false,
          "",
          checks);
    }
  }

  private static List<Request> requests(TarnReader reader, Random random) throws IOException {
    if (reader.frameCount() == 0) {
      return List.of(Request.WHOLE);
    }
    String frames =
        Stream.generate(() -> "" + Math.floorMod(random.nextLong(), reader.frameCount()))
            .limit(SEEKS)
            .collect(Collectors.joining(","));
    int atoms = reader.read(0).atomCount();
    int first = random.nextInt(atoms / 2 + 1);
    int last = first + random.nextInt(atoms / 4 + 1);
    String ranges = first + "-" + last + "," + (last + 2 + random.nextInt(atoms / 4 + 1));
    return List.of(Request.WHOLE, new Request(frames, ranges, ""));
  }

  private static void dump(Path archive, Request request, Path json) throws IOException {
    try (Writer out = Files.newBufferedWriter(json)) {
      Optional<TarnException> fault =
          Dump.print(
              ByteSource.of(archive),
              request,
              ReaderOptions.DEFAULT,
              line -> out.write(line + "\n"));
      if (fault.isPresent()) {
        throw fault.get();
      }
    }
  }
}
