package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileTest {
  @TempDir Path folder;

  @Test
  void anXtcFileNeedsOnlyTheStandardProfile() {
    Path archive = folder.resolve("xtc.tarn");
    tarn("pack", Run.EXAMPLE, "-o", archive).exits(0);
    assertEquals("standard", profileOf(archive));
  }

  @Test
  void floatsNeedStandard2UnlessAskedNotTo() throws Exception {
    Path dcd = folder.resolve("floats.dcd");
    Path usual = folder.resolve("usual.tarn");
    Path standard = folder.resolve("standard.tarn");
    tarn("pack", Run.EXAMPLE, "-o", standard).exits(0);
    tarn("unpack", standard, "-o", dcd).exits(0);
    tarn("pack", dcd, "-o", usual).exits(0);
    tarn("pack", dcd, "-o", standard, "--force", "--profile", "standard").exits(0);
    assertEquals("standard-2", profileOf(usual));
    assertEquals("standard", profileOf(standard));
    assertTrue(Files.size(usual) < Files.size(standard) / 2);
    tarn("compare", usual, standard, "--tolerance", "0").exits(0);
  }

  @Test
  void aPaperCodecNeedsTheFullProfile() {
    Path archive = folder.resolve("lossy.tarn");
    tarn("pack", Run.EXAMPLE, "-o", archive, "--codec", "hrtc", "--max-error", "0.1A").exits(0);
    assertEquals("full", profileOf(archive));
  }

  @Test
  void aCodecOutsideTheProfileAndAnUnknownProfileAreRefused() {
    Path archive = folder.resolve("never.tarn");
    tarn("pack", Run.EXAMPLE, "-o", archive, "--profile=standard", "--codec=molecular-float")
        .exits(2, "the molecular-float codec is not in the standard profile");
    tarn("pack", Run.EXAMPLE, "-o", archive, "--profile=standard2").exits(2, "standard-2");
    assertFalse(Files.exists(archive));
  }

  private static String profileOf(Path archive) {
    Matcher line = Pattern.compile("(?m)^profile +(.*)$").matcher(tarn("info", archive).out());
    assertTrue(line.find());
    assertTrue(
        tarn("info", archive, "--json")
            .out()
            .replace(" ", "")
            .contains("\"profile\":\"" + line.group(1) + '"'));
    return line.group(1);
  }
}
