package org.tarn.conformance.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a report as the XML that CI servers read. What does not block a pass is skipped. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(Report report, OutputStream out) throws IOException {
    List<Result> results = report.results();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "tarn-conformance");
      xml.writeAttribute("tests", "" + results.size());
      xml.writeAttribute("failures", "" + results.stream().filter(report::blocks).count());
      long skipped =
          results.stream().filter(r -> r.verdict().isUnsupported() && !report.blocks(r)).count();
      xml.writeAttribute("skipped", "" + skipped);
      for (Result result : results) {
        xml.writeCharacters("\n");
        testCase(xml, result, report.blocks(result));
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException("the JUnit report cannot be written: " + e.getMessage(), e);
    }
  }

  private static void testCase(XMLStreamWriter xml, Result result, boolean blocks)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", result.item().section());
    xml.writeAttribute("name", result.name());
    xml.writeAttribute(
        "time", String.format(Locale.ROOT, "%.3f", result.time().toMillis() / 1000.0));
    Verdict verdict = result.verdict();
    if (verdict.kind() != Verdict.Kind.PASSED) {
      xml.writeStartElement(blocks ? "failure" : "skipped");
      // A reader may print anything, and XML cannot hold every character.
      String detail = verdict.detail().replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
      xml.writeAttribute("message", (verdict.isUnsupported() ? "unsupported: " : "") + detail);
      xml.writeCharacters("see " + result.reference());
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
