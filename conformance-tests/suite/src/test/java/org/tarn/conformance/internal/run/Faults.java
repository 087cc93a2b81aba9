package org.tarn.conformance.internal.run;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.dump.CanonicalJson;
import org.tarn.conformance.internal.dump.CodecVector;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.conformance.internal.dump.ValueBytes;
import org.tarn.data.Frame;
import org.tarn.io.ByteSource;

/** Ways to put a fault into the Java reader: before it, inside it or after it. */
final class Faults {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Faults() {}

  /** Changes the reader's output. */
  static ReaderUnderTest printing(Consumer<ObjectNode> change) {
    return (file, request) -> {
      ObjectNode json = (ObjectNode) JSON.readTree(Project.dump(file, request).output());
      change.accept(json);
      return answer(json.toString());
    };
  }

  static ReaderUnderTest rewriting(String regex, String replacement) {
    return (file, request) ->
        answer(Project.dump(file, request).output().replaceAll(regex, replacement));
  }

  static ReaderUnderTest asking(UnaryOperator<Request> change) {
    return (file, request) -> {
      try {
        return Project.dump(file, change.apply(request));
      } catch (IllegalArgumentException noSuchFrame) {
        return answer("");
      }
    };
  }

  /** Mends each block's header, which the reader then cannot fault, and its header_crc. */
  static ReaderUnderTest mending(BiConsumer<ByteBuffer, Integer> mend) {
    return (file, request) -> {
      if (file.toString().endsWith(CodecVector.SUFFIX)) {
        return Project.dump(file, request);
      }
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 8; at + 32 <= bytes.limit(); at += 32 + bytes.getInt(at + 16)) {
        if (Integer.toUnsignedLong(bytes.getInt(at + 16)) > bytes.limit() - at - 32) {
          break;
        }
        int damage = bytes.getInt(at + 28) ^ crc(bytes, at, 28);
        bytes.putInt(at + 28, damage);
        mend.accept(bytes, at);
        bytes.putInt(at + 28, bytes.getInt(at + 28) ^ crc(bytes, at, 28));
      }
      return Project.dump(ByteSource.of(bytes.array()), request, ReaderOptions.DEFAULT);
    };
  }

  static int crc(ByteBuffer bytes, int from, int length) {
    byte[] part = new byte[length];
    bytes.get(from, part);
    return ValueBytes.crc32c(part);
  }

  /** Changes each frame of a whole valid archive, given the frame before it. */
  static ReaderUnderTest framing(BiConsumer<Frame, Frame> change) {
    return (file, request) -> {
      ObjectNode json = (ObjectNode) JSON.readTree(Project.dump(file, request).output());
      if (json.has("closed")) {
        ArrayNode frames = json.putArray("frames");
        try (TarnReader reader = TarnReader.open(file)) {
          Frame before = new Frame();
          for (long ordinal = 0; ordinal < reader.frameCount(); ordinal++) {
            Frame frame = reader.read(ordinal);
            change.accept(before, frame);
            frames.add(CanonicalJson.frame(frame));
            before = frame;
          }
        }
      }
      return answer(json.toString());
    };
  }

  static ReaderUnderTest withoutCodec(String name) {
    List<Codec> others =
        Codecs.installed().all().stream()
            .filter(c -> c.id() > 0 && !c.name().equals(name))
            .toList();
    ReaderOptions options = ReaderOptions.DEFAULT.withCodecs(Codecs.of(others));
    return (file, request) -> Project.dump(ByteSource.of(file), request, options);
  }

  static ReaderUnderTest always(String output) {
    return (file, request) -> answer(output);
  }

  static ReaderUnderTest.Answer answer(String output) {
    return new ReaderUnderTest.Answer(output, 0, "", "");
  }
}
