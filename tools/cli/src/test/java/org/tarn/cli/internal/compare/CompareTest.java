package org.tarn.cli.internal.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.JsonOutput;
import org.tarn.cli.Run;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;

class CompareTest {
  private static final double[] EDGES = {2, 0, 0, 0.5, 2, 0, 0.3, 0.4, 2};

  @TempDir Path folder;

  @Test
  void errorsAreInTheUnitOfTheOriginal() throws IOException {
    Path original = archive("a", 2, n -> frame("nm", 0, 0, 0, 1, 1, 1));
    Path other = archive("b", 2, n -> frame("angstrom", 3 * n, 4 * n, 0, 10, 10, 10));
    JsonOutput json = compare(original, other);
    assertEquals(0.4, json.number("max_error"), 1e-12);
    assertEquals(Math.sqrt(0.25 / 12), json.number("rms_error"), 1e-12);
    assertEquals(0, json.number("per_frame", "rmsd", 0), 1e-12);
    assertEquals(Math.sqrt(0.25 / 2), json.number("per_frame", "rmsd", 1), 1e-12);
    assertEquals(0.25, json.number("max_mass_centre_offset"), 1e-12);
    tarn("compare", other, original).exits(0).prints("4 angstrom", "in frame 1");
  }

  @Test
  void motionIsFollowedAcrossATriclinicCell() throws IOException {
    // Each frame moves the first atom by a quarter of the third edge.
    Path wrapped = archive("a", 10, n -> alongThirdEdge(n % 4 / 4.0));
    Path unwrapped = archive("b", 10, n -> alongThirdEdge(n / 4.0));
    JsonOutput json = compare(wrapped, unwrapped);
    double distance = 2.25 * Math.sqrt(0.09 + 0.16 + 4);
    for (String file : List.of("original", "other")) {
      assertEquals(distance * distance / 2, json.number("per_frame", "msd", file, 9), 1e-9);
      assertEquals(distance / 2, json.number("per_frame", "mass_centre_drift", file, 9), 1e-9);
    }
    assertEquals(4, json.number("max_error"), 1e-9);
    assertEquals(0, json.number("nearest_image", "max_error"), 1e-9);
    assertEquals(0, json.number("max_mass_centre_offset"), 1e-9);
  }

  @Test
  void theMassCentreWeighsAtomsByTheirMassOrElement() throws IOException {
    OptionalDouble none = OptionalDouble.empty();
    List<Topology.Atom> atoms =
        List.of(
            new Topology.Atom("H", "", "", OptionalDouble.of(3), none),
            new Topology.Atom("O", "O", "", none, none));
    var chain = new Topology.Chain("A", "", List.of(new Topology.Residue("OH", 1, "", atoms)));
    var molecule = new Topology.Molecule("OH", List.of(chain), List.of());
    WriterOptions options =
        WriterOptions.DEFAULT.withTopology(
            new Topology(List.of(new Topology.Group(molecule, 1, 0, 1))));
    Path original = archive("a", 1, n -> frame("nm", 0, 0, 0, 1, 1, 1));
    Path other = archive("b", options, 1, n -> frame("nm", 1, 0, 0, 1, 1, 1));
    assertEquals(3 / 18.999, compare(original, other).number("max_mass_centre_offset"), 1e-9);
    assertEquals(0, compare(original, other, "--atoms", "1").number("max_error"));
  }

  @Test
  void aLossyArchiveOfTheExampleKeepsItsBoundAndTheBondPeakOfWater() throws IOException {
    Path lossy = folder.resolve("lossy.tarn");
    tarn("pack", Run.EXAMPLE, "-o", lossy, "--codec", "hrtc", "--max-error", "0.1A").exits(0);
    JsonOutput json = compare(Run.EXAMPLE, lossy, "--rdf-range", "4A", "--rdf-centres", "100");
    assertTrue(json.number("max_error") > 0.004 && json.number("max_error") <= 0.01);
    // Bin 95 holds the O-H distance of 0.09572 nm.
    assertTrue(json.number("rdf", "original", 95) > 20);
    assertTrue(json.number("rdf", "other", 95) < json.number("rdf", "original", 95) / 2);
  }

  @Test
  void filesThatDoNotMatchAreReported() throws IOException {
    Path three = archive("three", 3, n -> frame("nm", 0, 0, 0, 1, 1, 1).setStep(n));
    Path two = archive("two", 2, n -> frame("nm", 0, 0, 0, 1, 1, 1).setStep(2L * n));
    tarn("compare", three, two)
        .exits(3, "has 3 frames and", "has 2;", "is step 1 in")
        .prints("2 frames");
    tarn("compare", two, three).exits(3, "has 2 frames and", "has 3;");
    tarn("compare", three, archive("one", 1, n -> frame("nm", 0, 0, 0)))
        .exits(1, "frame 0 has 2 atoms");
    tarn("compare", three, archive("none", 1, n -> new Frame(2)))
        .exits(1, "no frame has positions");
    tarn("compare", three, three, "--atoms", "5-9").exits(2, "selects none");
  }

  private static Frame rich(int n) {
    return frame("nm", 0, 0, 0, 1, 1, 1)
        .setStep(n)
        .setTime(n, "ps")
        .setCell(UnitCell.orthorhombic(3, 3, 3, "nm"))
        .put(Channel.perAtom("id", ElementType.I64, 1, "1"), new long[] {1, Long.MAX_VALUE})
        .put(Channel.perFrame("energy", ElementType.F64, 1, "kJ/mol"), new double[] {5})
        .put(Channel.perFrame("title", ElementType.TEXT, 1, "1"), new String[] {"run"});
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, 0, ''",
    "positions within, 0, ''",
    "positions beyond, 1, positions differ by 0.2 nm",
    "cell within, 0, ''",
    "cell beyond, 1, cells differ",
    "no cell, 1, cells missing",
    "step, 1, steps differ",
    "time, 1, times differ",
    "time in another unit, 0, ''",
    "energy, 1, energy differ by 0.01 kJ/mol",
    "no energy, 1, energy missing",
    "id, 1, id differ by 1",
    "title, 1, title differ"
  })
  void aToleranceJudgesAllThatAFrameHas(String change, int code, String breach) throws IOException {
    Frame last = rich(2);
    switch (change) {
      case "positions within" -> last.get("positions").orElseThrow().doubles()[4] += 0.05;
      case "positions beyond" -> last.get("positions").orElseThrow().doubles()[4] += 0.2;
      case "cell within" -> last.setCell(UnitCell.orthorhombic(3, 3, 3.05, "nm"));
      case "cell beyond" -> last.setCell(UnitCell.orthorhombic(3, 3, 3.2, "nm"));
      case "no cell" -> last.setCell(null);
      case "step" -> last.setStep(3);
      case "time" -> last.setTime(2.001, "ps");
      case "energy" -> last.get("energy").orElseThrow().doubles()[0] += 0.01;
      case "no energy" -> last.remove("energy");
      case "id" -> last.get("id").orElseThrow().longs()[1]--;
      case "title" -> last.get("title").orElseThrow().strings()[0] = "other";
      default -> {}
    }
    Path original = archive("a", 3, CompareTest::rich);
    Path other =
        change.equals("time in another unit")
            ? archive("b", 3, n -> rich(n).setTime(1000.0 * n, "fs"))
            : archive("b", 3, n -> n == 2 ? last : rich(n));
    tarn("compare", original, other).exits(0);
    tarn("compare", original, other, "--tolerance", "1A").exits(code, breach);
  }

  @Test
  void framesWithoutPositionsAreComparedToo() throws IOException {
    IntFunction<Frame> sparse = n -> n == 1 ? rich(n).remove("positions") : rich(n);
    Path original = archive("a", 3, sparse);
    tarn("compare", original, original, "--tolerance=0").exits(0);
    Path changed = archive("b", 3, n -> sparse.apply(n).setStep(n == 1 ? 7 : n));
    tarn("compare", original, changed, "--tolerance=0").exits(1, "steps differ");
    Path thinned = archive("c", 2, n -> rich(2 * n));
    tarn("compare", original, thinned, "--tolerance=0").exits(1, "energy missing");
    tarn("compare", original, original, "--tolerance=enrgy=1").exits(2, "energy");
  }

  @ParameterizedTest
  @CsvSource({"0.3, kept", "0.1, broken"})
  void theReportOpensWithWhetherThePromiseIsKept(double bound, String word) throws IOException {
    var loss = new Metadata.Loss("positions", "a codec", ErrorPromise.bound(bound));
    Path original = archive("a", 1, n -> frame("nm", 0, 0, 0, 1, 1, 1));
    WriterOptions options = WriterOptions.DEFAULT.withMetadata(Metadata.EMPTY.withLoss(loss));
    Path other = archive("b", options, 1, n -> frame("nm", 0.2, 0, 0, 1, 1, 1));
    tarn("compare", original, other, "--report", "-").prints("<h1>The promise is " + word);
  }

  @Test
  void aValueThatIsLostIsAnInfiniteError() throws IOException {
    Path whole = archive("a", 2, n -> frame("nm", 0, 0, 0, 1, 1, 1));
    Path broken = archive("b", 2, n -> frame("nm", 0, Double.NaN, 0, 1, 1, 1));
    tarn("compare", whole, broken, "--report", folder.resolve("r.html"))
        .exits(0)
        .prints("infinite");
    assertFalse(Files.readString(folder.resolve("r.html")).contains("NaN"));
    assertEquals(0, compare(broken, broken).number("max_error"));
  }

  @Test
  void motionEndsWhereTheAtomsChange() throws IOException {
    Path growing = archive("a", 3, n -> frame("nm", new double[3 * (n + 1)]));
    tarn("compare", growing, growing)
        .exits(0, "change in number or order at frame 1")
        .prints("3 frames");
  }

  @Test
  void theReportIsSelfContainedAndShowsTextFromFilesAsText() throws IOException {
    String markup = "<b a='\"&>";
    Metadata metadata =
        Metadata.EMPTY.withLoss(new Metadata.Loss("positions", markup, ErrorPromise.rmse(0.5)));
    Path file =
        archive(
            "a&b",
            WriterOptions.DEFAULT.withMetadata(metadata),
            3,
            n -> frame(markup, 0, n, 0, 1, 3, 1).setTime(n, markup));
    Path report = folder.resolve("report.html");
    tarn("compare", file, file, "--report", report).exits(0);
    String page = Files.readString(report);
    assertTrue(page.contains("&lt;b a=&#39;&quot;&amp;&gt; promises an RMS error of 0.5 &lt;b a="));
    assertEquals(8, page.split("<svg", -1).length - 1);
    for (String unwanted : List.of("<b ", "a&b", "<script", "src=", "href=", "url(")) {
      assertFalse(page.contains(unwanted), unwanted);
    }
    tarn("compare", file, file, "--report", report).exits(1, "the file exists");
    tarn("compare", file, file, "--report", file, "--force")
        .exits(2, "both an input and the output");
  }

  private static Frame alongThirdEdge(double share) {
    return frame("nm", 0.3 * share, 0.4 * share, 2 * share, 1, 1, 1)
        .setCell(UnitCell.of(Arrays.stream(EDGES).map(nm -> 10 * nm).toArray(), "angstrom"));
  }

  private static Frame frame(String unit, double... positions) {
    return new Frame(positions.length / 3)
        .put(Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, unit), positions);
  }

  private Path archive(String name, int frames, IntFunction<Frame> frame) throws IOException {
    return archive(name, WriterOptions.DEFAULT, frames, frame);
  }

  private Path archive(String name, WriterOptions options, int frames, IntFunction<Frame> frame)
      throws IOException {
    Path file = folder.resolve(name + ".tarn");
    try (TarnWriter writer = TarnWriter.create(file, options)) {
      for (int n = 0; n < frames; n++) {
        writer.write(frame.apply(n));
      }
    }
    return file;
  }

  private static JsonOutput compare(Object... arguments) throws IOException {
    Object[] all = Arrays.copyOf(new Object[] {"compare", "--json"}, arguments.length + 2);
    System.arraycopy(arguments, 0, all, 2, arguments.length);
    return new JsonOutput(tarn(all).exits(0));
  }
}
