package org.tarn.conformance.internal.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;

/** Writes the corpus. "conformance-tests/generate corpus" runs it. */
public final class Generator {
  private final Map<String, byte[]> files = new TreeMap<>();
  private final List<Case> cases = new ArrayList<>();

  Generator() {
    List<Cases> groups =
        List.of(
            // One a line, in the order of their numbers.
            new FeatureCases(),
            new OddCases(),
            new BlockFaults(),
            new TableFaults(),
            new IndexFaults(),
            new DocumentFaults(),
            new RecipeCases(),
            new SecondCopyCases(),
            new ParityCases(),
            new RawCases(),
            new Lz4Cases(),
            new ZstdCases(),
            new FloatPredictCases(),
            new GridPackCases(),
            new MolecularCases(),
            new MolecularFloatCases(),
            new QuantizedCases(),
            new InterframeCases(),
            new WaterDimerCases(),
            new OmeltchenkoCases(),
            new DevillersGandoinCases(),
            new GumholdCases(),
            new MerryCases(),
            new HrtcCases(),
            new PcaDctCases(),
            new BsVlcCases());
    groups.forEach(group -> group.drafts().forEach(draft -> draft.finish(files, cases)));
    files.put(Corpus.MANIFEST, Corpus.manifest(cases));
  }

  Map<String, byte[]> files() {
    return files;
  }

  List<Case> cases() {
    return cases;
  }

  /** Replaces the corpus in the folder that is the only argument. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Generator generator = new Generator();
    try (Stream<Path> old = Files.list(folder)) {
      for (Path file : old.toList()) {
        if (file.getFileName().toString().matches("\\d{4}-.*\\.(tarn|vector|json)")) {
          Files.delete(file);
        }
      }
    }
    for (var file : generator.files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    System.out.println(generator.cases.size() + " cases in " + folder);
  }
}
