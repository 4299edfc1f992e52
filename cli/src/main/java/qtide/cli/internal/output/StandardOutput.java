package qtide.cli.internal.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard output, which tells a reader that has gone from a full disk. */
final class StandardOutput extends FileOutputStream {
  // The kinds of file in a Unix mode.
  private static final int KIND = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      super.write(bytes, from, length);
    } catch (IOException e) {
      throw isPipe(e) ? new ClosedPipeException(e) : e;
    }
  }

  private static boolean isPipe(IOException failure) {
    try {
      int kind = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & KIND;
      return kind == PIPE || kind == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      // Windows cannot be asked. Its own words have no file name in them.
      return String.valueOf(failure.getMessage()).contains("pipe");
    }
  }
}
