package org.tarn.cli.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.TarnWriter;
import org.tarn.cli.JsonOutput;
import org.tarn.cli.Run;
import org.tarn.codec.Codecs;
import org.tarn.data.Channel;
import org.tarn.data.Frame;

class BenchTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeWalkingAtoms() throws IOException {
    file = folder.resolve("walk.tarn");
    Random random = new Random(1);
    float[] positions = new float[3 * 40];
    try (TarnWriter writer = TarnWriter.create(file)) {
      for (int frame = 0; frame < 12; frame++) {
        for (int i = 0; i < positions.length; i++) {
          positions[i] += random.nextFloat();
        }
        writer.write(new Frame(40).put(Channel.positions("angstrom"), positions));
      }
    }
  }

  @Test
  void everyInstalledCodecIsTriedAtTheSameErrorAndListedBySize() throws IOException {
    JsonOutput json =
        new JsonOutput(tarn("bench", file, "--max-error", "0.002nm", "--json").exits(0));
    assertEquals(0.02, json.number("max_error"));
    assertEquals(12 * 40 * 12, json.number("raw_bytes"));
    for (int i = 0; i < Codecs.installed().all().size(); i++) {
      String codec = json.text("results", i, "codec");
      double error = json.number("results", i, "max_error");
      assertTrue(
          codec.equals("float-predict") ? error == 0 : error > 0.005 && error <= 0.02,
          codec + ": " + error);
      assertTrue(
          i == 0 || json.number("results", i - 1, "bytes") <= json.number("results", i, "bytes"));
    }
  }

  @Test
  void theSizeIsThatOfAnArchive() throws IOException {
    Path packed = folder.resolve("packed.tarn");
    tarn("pack", file, "-o", packed, "--codec", "bs-vlc", "--max-error", "0.0005nm").exits(0);
    JsonOutput json = new JsonOutput(tarn("bench", file, "--codec", "bs-vlc", "--json").exits(0));
    // Packing also records the source's name and hash.
    assertEquals((double) Files.size(packed), json.number("results", 0, "bytes"), 400);
  }

  @Test
  void theSourceHasARowWithTheSamplesShareOfIt() throws IOException {
    tarn("bench", Run.EXAMPLE, "--codec", "raw").exits(0).prints("source (xtc)  543.4 kB  28.42");
    JsonOutput json = sourceOf(Run.EXAMPLE, 5);
    assertEquals("xtc", json.text("source", "format"));
    assertEquals((double) Files.size(Run.EXAMPLE) / 4, json.number("source", "bytes"), 1);
    assertEquals((double) Files.size(file), sourceOf(file, 12).number("source", "bytes"));
  }

  @Test
  void aLongSourceIsMeasuredOnItsStartAndDamageAfterTheSampleStopsNothing() throws IOException {
    byte[] frames = Files.readAllBytes(Run.EXAMPLE);
    Path joined = folder.resolve("long.xtc");
    try (OutputStream out = Files.newOutputStream(joined)) {
      for (int copy = 0; copy < 70; copy++) {
        out.write(frames);
      }
      out.write(frames, 1, frames.length - 1);
    }
    assertEquals(28.42, sourceOf(joined, 1).number("source", "bits_per_atom"), 0.15);

    Files.write(joined, frames);
    Files.write(joined, Arrays.copyOfRange(frames, 1, 90_000), StandardOpenOption.APPEND);
    tarn("bench", joined, "--codec", "raw", "--frames", 1).exits(0).prints("not measured");
  }

  private static JsonOutput sourceOf(Path source, int frames) throws IOException {
    return new JsonOutput(
        tarn("bench", source, "--codec", "raw", "--frames", frames, "--json").exits(0));
  }

  @Test
  void chosenCodecsAndFramesAreUsedAndRefusalsExplained() {
    tarn("bench", file, "--frames", "5", "--codec", "hrtc:lambda=0.2", "--codec", "hrtc:lambda=2")
        .exits(0)
        .prints("5 frames of 40 atoms", "hrtc:lambda=0.2", "not tried: hrtc:lambda must be");
    tarn("bench", file, "--codec", "hrtc:lambda=2").exits(1);
    tarn("bench", file, "--codec", "hrct").exits(2, "hrtc");
    tarn("bench", file, "--max-error", "1ps").exits(2, "does not convert");
    tarn("bench", file, "--frames", "0").exits(2, "--frames");
  }
}
