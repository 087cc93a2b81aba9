package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnWriter;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Values;

class RemoteTest {
  private static final int FRAMES = 3000;
  private static final int ATOMS = 600;

  @TempDir static Path served;
  @TempDir Path folder;
  private static Path archive;
  private Nginx nginx;

  @BeforeAll
  static void writeALongArchive() throws IOException {
    archive = served.resolve("long.tarn");
    Random random = new Random(1);
    int[] points = random.ints(3 * ATOMS, 0, 5000).toArray();
    try (TarnWriter writer = TarnWriter.create(archive)) {
      for (int n = 0; n < FRAMES; n++) {
        Arrays.setAll(points, i -> points[i] + random.nextInt(201) - 100);
        Frame frame = new Frame(ATOMS).setStep(n).setTime(n, "ps");
        writer.write(frame.put(Values.onGrid(Channel.positions("nm"), points, new Grid(1000))));
      }
    }
  }

  @BeforeEach
  void start() throws IOException, InterruptedException {
    assumeTrue(Nginx.program().isPresent(), "nginx is not installed");
    nginx = new Nginx(served);
    nginx.takeAnswers();
  }

  @AfterEach
  void stop() {
    if (nginx != null) {
      nginx.close();
    }
  }

  private static byte[] unpack(Object source, String option, String value) {
    return tarn("unpack", source, "-o", "-", "--format", "xtc", option, value).exits(0).bytes();
  }

  @ParameterizedTest
  @CsvSource({"--frames, 0", "--frames, 1500", "--frames, -1", "--time, 2222"})
  void oneFrameTakesAtMostSixRequestsAndUnderThreePercent(String option, String value)
      throws IOException {
    assertArrayEquals(
        unpack(archive, option, value), unpack(nginx.url("long.tarn"), option, value));
    long[] answers = nginx.takeAnswers();
    String seen = Arrays.toString(answers) + " of " + Files.size(archive);
    assertTrue(answers.length >= 1 && answers.length <= 6, seen);
    assertTrue(Arrays.stream(answers).sum() < 0.03 * Files.size(archive), seen);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 100, 2000})
  void infoTakesAFewRequestsHoweverManySetsThereAre(int framesPerSet) throws IOException {
    String name = "sets-of-" + framesPerSet + ".tarn";
    tarn(
            "pack",
            archive,
            "-o",
            served.resolve(name),
            "--codec",
            "grid-pack",
            "--frames-per-set",
            framesPerSet)
        .exits(0);
    JsonOutput exact = info(served.resolve(name));
    JsonOutput remote = info(nginx.url(name));
    long[] answers = nginx.takeAnswers();
    assertTrue(answers.length <= 8, Arrays.toString(answers));
    assertEquals(framesPerSet < 2000, Boolean.parseBoolean(remote.text("estimated")));
    for (String key : List.of("frames", "frame_sets", "atoms", "min_step", "max_time")) {
      assertEquals(exact.text(key), remote.text(key), key);
    }
    double bytes = exact.number("channels/0/bytes");
    assertEquals(bytes, remote.number("channels/0/bytes"), 0.1 * bytes);
    assertTrue(remote.number("other_bytes") >= 0);
    assertEquals(
        framesPerSet < 2000, tarn("info", nginx.url(name)).out().contains("estimated from 3"));
    assertEquals(bytes, info(nginx.url(name), "--exact").number("channels/0/bytes"));
  }

  private static JsonOutput info(Object... arguments) throws IOException {
    Object[] command = Stream.concat(Stream.of("info", "--json"), Stream.of(arguments)).toArray();
    return new JsonOutput(tarn(command).exits(0));
  }

  @Test
  void sendsTheUrlsPasswordAndNeverShowsIt() {
    String url = nginx.url("private/long.tarn");
    tarn("info", url).exits(1, "401", "TARN_HTTP_TOKEN");
    assertFalse(tarn("info", url.replace("//", "//ada:p%40ss@")).exits(0).out().contains("ada"));
    assertFalse(tarn("info", url.replace("//", "//ada:wrong@")).exits(1).err().contains("wrong"));
    assertFalse(tarn("info", url.replace("//", "//ada:p^ss@")).exits(2).err().contains("p^ss"));
  }

  @Test
  void readingInOrderTakesFewRequestsAndLittleTwice() throws IOException {
    tarn("verify", nginx.url("long.tarn")).exits(0).prints("OK, 3000 frames");
    long[] answers = nginx.takeAnswers();
    assertTrue(answers.length <= 15, Arrays.toString(answers));
    assertTrue(Arrays.stream(answers).sum() < 1.05 * Files.size(archive), Arrays.toString(answers));
  }

  @Test
  void everyReadingCommandTakesAUrl() throws IOException {
    Path trr = write(served.resolve("a b.trr"), 1, 0, 1, 2);
    Path small = served.resolve("small.tarn");
    tarn("pack", nginx.url("a b.trr?key=secret"), "-o", small, "--attach", nginx.url("nginx.conf"))
        .exits(0);
    String url = nginx.url("moved/small.tarn");
    assertFalse(tarn("info", url).exits(0).prints("a b.trr (trr)").out().contains("secret"));
    tarn("attachments", "list", url).exits(0).prints("nginx.conf");
    for (String command : List.of("pack", "cat", "recover")) {
      tarn(command, url, "-o", folder.resolve(command)).exits(0);
      assertEquals("0:1 1:1 2:1", contents(folder.resolve(command)));
    }
    assertArrayEquals(
        Files.readAllBytes(trr), tarn("unpack", url, "-o", "-", "--format", "trr").bytes());
  }

  @Test
  void faultsOfTheServerAreOneSentence() {
    tarn("info", nginx.url("whole/long.tarn")).exits(1, "ignores range requests");
    tarn("info", nginx.url("none.tarn")).exits(1, "none.tarn: the server answered 404");
  }
}
