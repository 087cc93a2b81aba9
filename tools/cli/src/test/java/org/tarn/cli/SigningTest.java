package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the recipe for signatures in docs/repairing.md, with a key made for the test. */
@EnabledOnOs(OS.LINUX)
class SigningTest {
  private static final String NEW_KEY = "ssh-keygen -q -t ed25519 -N '' -f id_ed25519";

  @TempDir Path folder;
  private Path archive;
  private byte[] signed;
  private String checking;

  @BeforeEach
  void sign() throws Exception {
    assumeTrue(failuresOf("command -v ssh-keygen").isEmpty());
    String page = Files.readString(Run.ROOT.resolve("docs/repairing.md"));
    List<String> blocks =
        Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
            .matcher(page.substring(page.indexOf("## Signing")))
            .results()
            .map(block -> block.group(1))
            .toList();
    archive = folder.resolve("md.tarn");
    tarn("pack", Fixtures.write(folder.resolve("md.xtc"), 1, 0, 1), "-o", archive).exits(0);
    signed = Files.readAllBytes(archive);
    assertEquals(List.of(), failuresOf(NEW_KEY + "\n" + blocks.get(0)));
    checking = blocks.get(1);
  }

  @Test
  void theSignatureHoldsAfterProtect() throws Exception {
    tarn("protect", archive).exits(0);
    assertEquals(List.of(), failuresOf(checking));
    assertArrayEquals(signed, Files.readAllBytes(folder.resolve("signed.tarn")));
  }

  @Test
  void aChangedByteFailsTheHash() throws Exception {
    Fixtures.flip(archive, signed.length - 100);
    assertEquals(List.of(checking.lines().toList().get(4)), failuresOf(checking));
  }

  @Test
  void anotherKeyFailsTheSignature() throws Exception {
    assertEquals(List.of(), failuresOf("rm id_ed25519 id_ed25519.pub\n" + NEW_KEY));
    assertEquals(List.of(checking.lines().toList().get(2)), failuresOf(checking));
  }

  private List<String> failuresOf(String script) throws IOException, InterruptedException {
    List<String> failures = new ArrayList<>();
    for (String line : script.lines().toList()) {
      if (line.startsWith("tarn ")) {
        tarn(Stream.of(line.split(" ")).skip(1).map(word -> placed(word, line)).toArray()).exits(0);
      } else {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", line).directory(folder.toFile());
        shell.environment().remove("SSH_AUTH_SOCK");
        shell.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        if (shell.start().waitFor() != 0) {
          failures.add(line);
        }
      }
    }
    return failures;
  }

  /** The words of an extract that look like files are the names of attachments. */
  private Object placed(String word, String line) {
    boolean isFile = word.equals("md.tarn") || word.equals("proof");
    return isFile || (word.contains(".") && line.contains(" add ")) ? folder.resolve(word) : word;
  }
}
