package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.cli.internal.io.Errors;

class NativeFolderTest {
  @Test
  void passesOverWhatIsNoFolderAndLeavesNothing(@TempDir Path folder) throws IOException {
    String missing = folder.resolve("missing").toString();
    String file = Files.createFile(folder.resolve("file")).toString();
    assertEquals(
        Optional.of(folder.toString()),
        NativeFolder.firstUsable(Arrays.asList(null, "", missing, file, folder.toString())));
    assertEquals(Optional.empty(), NativeFolder.firstUsable(List.of(missing)));
    assertEquals(List.of("file"), List.of(folder.toFile().list()));
  }

  @Test
  void aLibraryThatCannotBeLoadedIsNoInternalError() {
    Error failure = new ExceptionInInitializerError("Cannot unpack libzstd-jni-1.6.0-1: no space");
    assertTrue(Errors.describe(new IllegalStateException(failure)).contains("set TMPDIR"));
  }
}
