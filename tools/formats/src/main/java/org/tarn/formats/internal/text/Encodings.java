package org.tarn.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import org.tarn.formats.internal.BlockStream;
import org.tarn.formats.internal.Signatures;

/** Finds how text is encoded. */
public final class Encodings {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private Encodings() {}

  /** Returns the lines at the start of a file. The last may be incomplete. */
  public static List<String> headLines(byte[] head) {
    String text = new String(head, of(head));
    String lineEnd = terminator(head) == '\r' ? "\r" : "\r?\n";
    return List.of(text.replace("\ufeff", "").split(lineEnd, -1));
  }

  /** Returns CR for a file whose lines end in CR alone, else LF. */
  static byte terminator(byte[] head) {
    String text = new String(head, of(head));
    return (byte) (text.indexOf('\n') < 0 && text.indexOf('\r') >= 0 ? '\r' : '\n');
  }

  /** Returns a stream in which every ASCII character is one byte. */
  static InputStream narrow(InputStream in, byte[] head) {
    Charset charset = of(head);
    return charset.equals(UTF_8) ? in : new Utf8Stream(new InputStreamReader(in, charset));
  }

  /** Decodes UTF-8. Each byte that is not is read as Latin-1, with the additions of Windows. */
  static String decode(byte[] bytes, int from, int to, Runnable onGuess) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      byte stray = in.get();
      char windows = new String(new byte[] {stray}, WINDOWS_1252).charAt(0);
      out.put(windows == '\ufffd' ? (char) (stray & 0xff) : windows);
      onGuess.run();
    }
    return out.flip().toString();
  }

  static Charset of(byte[] head) {
    if (Signatures.hasHex(head, 0, "fffe0000")) {
      return Charset.forName("UTF-32LE");
    }
    if (Signatures.hasHex(head, 0, "0000feff")) {
      return Charset.forName("UTF-32BE");
    }
    if (Signatures.hasHex(head, 0, "fffe") || hasZerosOnlyAt(head, 1)) {
      return UTF_16LE;
    }
    return Signatures.hasHex(head, 0, "feff") || hasZerosOnlyAt(head, 0) ? UTF_16BE : UTF_8;
  }

  /** UTF-16 without a byte-order mark shows in the zero half of its first two characters. */
  private static boolean hasZerosOnlyAt(byte[] head, int half) {
    return head.length >= 4
        && head[half] == 0
        && head[half + 2] == 0
        && head[1 - half] != 0
        && head[3 - half] != 0;
  }

  private static final class Utf8Stream extends BlockStream {
    private final Reader reader;
    private final char[] chars = new char[2048];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Stream(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1]) && reader.read(chars, count, 1) == 1) {
          count++;
        }
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      }
      int count = Math.min(length, pending.remaining());
      pending.get(target, offset, count);
      return count;
    }
  }
}
