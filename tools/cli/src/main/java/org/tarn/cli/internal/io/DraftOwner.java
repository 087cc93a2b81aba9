package org.tarn.cli.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The part of a draft's name that says which process writes it. Locks cannot tell that, since
 * clusters often keep them to one machine.
 */
final class DraftOwner {
  private static final Path PROCESSES = Path.of("/proc");

  /** Empty where the system does not tell. */
  private static final String SCOPE = findScope();

  private DraftOwner() {}

  /** Returns what names a process of this user on this machine. */
  static String tagOf(long process) {
    return SCOPE.isEmpty() ? "" : SCOPE + process + "-";
  }

  /** Returns whether text starts with the tag of a process that has certainly ended. */
  static boolean hasEnded(String text) {
    int end = text.indexOf('-', SCOPE.length());
    if (SCOPE.isEmpty() || !text.startsWith(SCOPE) || end < 0) {
      return false;
    }
    String process = text.substring(SCOPE.length(), end);
    return process.matches("[0-9]+") && Files.notExists(PROCESSES.resolve(process));
  }

  /** Processes see each other if they share a boot of one kernel, a container and a user. */
  private static String findScope() {
    Path self = PROCESSES.resolve("self");
    try {
      if (!Files.readSymbolicLink(self).toString().equals("" + ProcessHandle.current().pid())) {
        return "";
      }
      String boot = Files.readString(PROCESSES.resolve("sys/kernel/random/boot_id")).strip();
      Object container = Files.getAttribute(self.resolve("ns/pid"), "unix:ino");
      Object user = Files.getAttribute(self, "unix:uid");
      return boot.isEmpty() ? "" : boot.replace("-", "") + "." + container + "." + user + "-";
    } catch (IOException | UnsupportedOperationException notLinux) {
      return "";
    }
  }
}
