package org.tarn.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tarn.util.Sha256;

/** Writes the inputs that a target starts from. */
public final class Seeds {
  private Seeds() {}

  /** Takes the checkout, the target's name and the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[2]));
    for (byte[] seed : of(Path.of(arguments[0]), arguments[1])) {
      // Named by content, so that equal seeds are one file.
      Files.write(
          folder.resolve(HexFormat.of().formatHex(Sha256.newDigest().digest(seed), 0, 12)), seed);
    }
  }

  private static List<byte[]> of(Path root, String target) throws IOException {
    SeedSystem system = new SeedSystem(root);
    return switch (target) {
      case "container" ->
          withPlainOptions(both(ArchiveSeeds.structures(system), ArchiveSeeds.corpus(root)));
      case "codecs" ->
          PayloadRecorder.callsIn(both(ArchiveSeeds.codecs(system), ArchiveSeeds.corpus(root)));
      case "parity" -> ParityTarget.seeds(root);
      case "importers" -> withPlainOptions(ImporterSeeds.all(system));
      case "recipes" -> RecipeTarget.seeds(root);
      case "round-trip" -> IntStream.range(0, 64).mapToObj(Seeds::randomChoices).toList();
      default -> throw new IllegalArgumentException("there is no target " + target);
    };
  }

  private static byte[] randomChoices(int seed) {
    byte[] choices = new byte[256];
    new SplittableRandom(seed).nextBytes(choices);
    return choices;
  }

  private static List<byte[]> both(List<byte[]> first, List<byte[]> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Adds the last byte of an input, with the value that changes nothing. */
  private static List<byte[]> withPlainOptions(List<byte[]> files) {
    return files.stream().map(file -> Arrays.copyOf(file, file.length + 1)).toList();
  }
}
