package org.tarn.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point from tools to plugins to the core, and only to its API. */
class ModuleDirectionTest {
  private static final Path ROOT = Path.of(System.getProperty("tarn.root"));

  @ParameterizedTest
  @CsvSource({
    "format-core, jackson-core",
    "codec-plugins/coding, tarn-core",
    "codec-plugins/standard, tarn-coding zstd-jni lz4-java",
    "codec-plugins/papers, tarn-coding commons-compress",
    "conformance-tests/contract, tarn-core junit-jupiter",
    "conformance-tests/suite, tarn-standard-codecs tarn-paper-codecs jackson-databind",
    "tools/formats, tarn-core tarn-coding jackson-core jhdf commons-compress xz zstd-jni",
    "tools/native, tarn-standard-codecs tarn-formats",
    "tools/cli, tarn-formats tarn-standard-codecs tarn-native "
        + "tarn-paper-codecs tarn-conformance picocli"
  })
  void aModuleHasOnlyItsAllowedDependencies(String module, String allowed) throws IOException {
    String pom =
        Files.readString(ROOT.resolve(module).resolve("pom.xml"))
            .replaceAll("(?s)<(build|profiles)>.*</\\1>", "");
    Set<String> used = new TreeSet<>();
    Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>.*?</dependency>")
        .matcher(pom)
        .results()
        .filter(dependency -> !dependency.group().contains("<scope>test</scope>"))
        .forEach(dependency -> used.add(dependency.group(1)));
    assertEquals(new TreeSet<>(List.of(allowed.split(" "))), used);
  }

  @ParameterizedTest
  @CsvSource({"codec-plugins", "conformance-tests", "tools"})
  void nothingReachesIntoTheCore(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      for (Path file : files.filter(ModuleDirectionTest::isMainSource).toList()) {
        assertFalse(Files.readString(file).contains("org.tarn.internal."), file.toString());
      }
    }
  }

  @Test
  void theCoreExportsNoInternalPackage() throws IOException {
    String module = Files.readString(ROOT.resolve("format-core/src/main/java/module-info.java"));
    assertFalse(module.contains("internal"), module);
  }

  /** The fuzz targets are tests, although they are built as programs. */
  private static boolean isMainSource(Path file) {
    return !file.startsWith(ROOT.resolve("tools/fuzz"))
        && file.toString().replace('\\', '/').matches(".*/src/main/.*\\.java");
  }
}
