package org.tarn.conformance.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.codec.Profile;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.dump.CodecVector;
import org.tarn.conformance.internal.dump.Request;
import org.w3c.dom.Element;

class RunnerTest {
  @ParameterizedTest
  @EnumSource
  void aFaultyReaderFailsWithItsFirstDifference(FaultyReader fault) throws IOException {
    Report report =
        run(fault.reader(), "0...-(step|" + fault.exposedBy + ")\\.tarn", Profile.STANDARD);
    assertFalse(report.passed());
    List<String> failures =
        report.results().stream()
            .filter(r -> r.verdict().kind() == Verdict.Kind.FAILED)
            .map(r -> String.join(" ", Report.failure(r)))
            .toList();
    assertTrue(
        failures.stream()
            .anyMatch(
                line ->
                    line.contains(fault.exposedBy)
                        && line.contains(fault.difference)
                        && line.contains("see spec/")),
        failures.toString());
  }

  @Test
  void theMeansOfMakingFaultsAddNoneOfTheirOwn() throws IOException {
    for (ReaderUnderTest sound :
        List.of(
            Faults.mending((bytes, at) -> {}),
            Faults.framing((before, frame) -> {}),
            Faults.printing(json -> {}))) {
      assertEquals(
          List.of(),
          Project.shortfalls(Project.CORPUS.only(c -> c.file().matches("0[0-2].*")), sound));
    }
  }

  @Test
  void aPlainReaderPassesWithItsMissingOptionsListed() throws IOException {
    ReaderUnderTest frames = Faults.printing(json -> json.retain("frames", "closed", "error"));
    ReaderUnderTest plain =
        (file, request) ->
            file.toString().endsWith(CodecVector.SUFFIX)
                ? Faults.answer("{\"error\":\"not_tarn\"}")
                : frames.read(file, Request.WHOLE);
    Report report = run(plain, "(0[0-2]|10).*", Profile.FULL);
    String summary = String.join("\n", report.summary());
    assertTrue(report.passed(), summary);
    for (String feature :
        List.of(
            "seeks",
            "atom-subsets",
            "channel-subsets",
            "vectors",
            "metadata",
            "topology",
            "attachments")) {
      assertTrue(summary.contains("UNSUPPORTED " + feature + ":"), summary);
    }
  }

  @Test
  void holdingBackTheFramesOfATornFileIsNoFailure() throws IOException {
    Report report =
        run(
            Faults.always("{\"error\":\"truncated\"}"),
            ".*cut-in-(signature|footer).*",
            Profile.FULL);
    assertTrue(report.passed());
    assertTrue(report.summary().get(0).startsWith("UNSUPPORTED torn-files"));
  }

  @Test
  void aMissingCodecIsNoFailureButCostsItsProfile() throws IOException {
    String cases = "(0001|11|33).*tarn";
    assertTrue(run(Faults.withoutCodec("hrtc"), cases, Profile.STANDARD).passed());
    assertFalse(run(Faults.withoutCodec("hrtc"), cases, Profile.FULL).passed());
    List<String> summary = run(Faults.withoutCodec("lz4"), cases, Profile.STANDARD).summary();
    assertTrue(summary.get(0).startsWith("UNSUPPORTED lz4, which the standard profile needs"));
    assertTrue(summary.get(1).matches("FAILED .* 0 failed, .*"), summary.get(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"unsupported\":\"all\"}",
        "{\"error\":\"unknown_codec\"}",
        "{\"error\":\"not_tarn\"}"
      })
  void aReaderThatSupportsNothingFails(String output) throws IOException {
    assertFalse(run(Faults.always(output), ".*", Profile.STANDARD).passed());
  }

  @Test
  void junitXmlCountsWhatTheSummaryDoes() throws Exception {
    ReaderUnderTest reader =
        (file, request) ->
            file.toString().endsWith("signature-only.tarn")
                ? new ReaderUnderTest.Answer("", 1, "<bad> \0 \uffff", "")
                : Project.dump(file, Request.WHOLE);
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    JunitXml.write(run(reader, ".*-(signature-only|several-sets).tarn", Profile.FULL), xml);
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.toByteArray()))
            .getDocumentElement();
    assertEquals(
        List.of("3", "1", "1"),
        Stream.of("tests", "failures", "skipped").map(suite::getAttribute).toList());
    assertEquals(
        List.of(3, 1, 1),
        Stream.of("testcase", "failure", "skipped")
            .map(tag -> suite.getElementsByTagName(tag).getLength())
            .toList());
  }

  private static Report run(ReaderUnderTest reader, String files, Profile required)
      throws IOException {
    Corpus corpus = Project.CORPUS.only(item -> item.file().matches(files));
    return new Report(Runner.run(corpus, reader, 2, result -> {}), required);
  }
}
