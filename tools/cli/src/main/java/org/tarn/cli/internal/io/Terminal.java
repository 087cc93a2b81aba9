package org.tarn.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Optional;

/**
 * The standard streams of one command. Results go to standard output and messages to standard
 * error, both without control characters, since any text may have come from a file.
 */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean outIsScreen;
  private final boolean errIsScreen;
  private int statusWidth;

  /** Wraps three streams, of which the last two may be shown to a person. */
  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsScreen,
      boolean errIsScreen) {
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsScreen = outIsScreen;
    this.errIsScreen = errIsScreen;
  }

  /** Returns the streams of this process. System.out would hide a closed pipe or a full disk. */
  public static Terminal system() {
    String screens = System.getProperty("tarn.terminals");
    if (screens == null) {
      screens = hasConsole() ? "out,err" : "";
    }
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        screens.contains("out"),
        screens.contains("err"));
  }

  /** Stands in where no launcher has said which streams are terminals, as on Windows. */
  private static boolean hasConsole() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      // Java 22 to 24 have a console even where the streams are redirected.
      return console.isPresent()
          && (Boolean) Console.class.getMethod("isTerminal").invoke(console.get());
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Prints one line of a result on standard output. */
  public synchronized void print(String line) throws IOException {
    status("");
    try {
      out.write((printable(line) + System.lineSeparator()).getBytes(UTF_8));
    } catch (IOException e) {
      throw Errors.unwritable(OutputFile.STANDARD_OUTPUT, e);
    }
  }

  /** Prints one line on standard error. */
  public synchronized void note(String line) {
    status("");
    err.println(printable(line));
  }

  /** Prints a warning on standard error. */
  public void warn(String sentence) {
    note("tarn: warning: " + sentence);
  }

  /** Returns text in which every character that could steer a terminal is a visible escape. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (steersTerminal(c)) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private static boolean steersTerminal(char c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /** Shows a line that the next one overwrites. An empty one erases it. */
  synchronized void status(String line) {
    if (errIsScreen && (statusWidth > 0 || !line.isEmpty())) {
      String text = printable(line);
      err.print("\r" + text + " ".repeat(Math.max(0, statusWidth - text.length())) + "\r");
      statusWidth = text.length();
    }
  }

  InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  boolean outIsScreen() {
    return outIsScreen;
  }

  boolean errIsScreen() {
    return errIsScreen;
  }
}
