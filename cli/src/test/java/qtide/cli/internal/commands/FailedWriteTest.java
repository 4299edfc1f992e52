package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qtide.cli.Main;
import qtide.cli.Qtide;
import qtide.cli.internal.output.ExitCode;

class FailedWriteTest {
  private static final Path FULL_DISK = Path.of("/dev/full");

  @Test
  void aFileThatIsCalledPipeIsNoClosedPipe(@TempDir Path folder) throws IOException {
    assumeTrue(Files.isWritable(FULL_DISK));
    Path file = Files.createSymbolicLink(folder.resolve("pipeline.csv"), FULL_DISK);
    Qtide run =
        Qtide.pipe("start,calls\n08:00,9\n09:00,9\n", "forecast - --aht 3m --agents 2 -o " + file);
    assertEquals(ExitCode.FAILED, run.exit());
    assertTrue(run.err().contains("cannot write to"), run.err());
  }

  @Test
  void onlyAReaderThatHasGoneIsPassedOverInSilence() throws IOException, InterruptedException {
    assumeTrue(Files.isWritable(FULL_DISK));
    Process unread = version().start();
    unread.getInputStream().close();
    assertEquals("", errors(unread));
    assertEquals(ExitCode.CLOSED_PIPE, unread.waitFor());

    Process full = version().redirectOutput(FULL_DISK.toFile()).start();
    assertTrue(errors(full).contains("cannot write to standard output"));
    assertEquals(ExitCode.FAILED, full.waitFor());
  }

  private static ProcessBuilder version() {
    String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
    var builder =
        new ProcessBuilder(
            java, "-cp", System.getProperty("java.class.path"), Main.class.getName(), "--version");
    // Java announces these options on standard error.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    return builder;
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
