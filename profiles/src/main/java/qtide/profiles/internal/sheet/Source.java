package qtide.profiles.internal.sheet;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/**
 * Bytes that can be read more than once, so that a late line can settle what an early one leaves
 * open. A long stream waits in a temporary file rather than in memory.
 */
public final class Source implements Closeable {
  private static final int HELD_BYTES = 1 << 20;

  private final String name;

  /** All the bytes, or the first of them when there is a file. */
  private final byte[] head;

  private @Nullable Path file;
  private final List<Path> temporaries = new ArrayList<>();

  private Source(String name, byte[] head) {
    this.name = name;
    this.head = head;
  }

  public static Source of(Path file) throws IOException {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InputException(name + ": this is a folder, not a file");
    }
    if (!Files.isReadable(file)) {
      throw new InputException(
          name + (Files.exists(file) ? ": no permission to read it" : ": no such file"));
    }
    try (InputStream in = stream(file)) {
      if (!Files.isRegularFile(file)) {
        return of(in, name);
      }
      requireSize(name, Files.size(file));
      var source = new Source(name, readHead(in));
      source.file = file;
      return source.unzipped();
    }
  }

  public static Source of(InputStream in, String name) throws IOException {
    return copyOf(in, name).unzipped();
  }

  private static Source copyOf(InputStream in, String name) throws IOException {
    var source = new Source(name, readHead(in));
    if (source.head.length == HELD_BYTES) {
      try {
        source.spool(in);
      } catch (IOException | InputException e) {
        source.close();
        throw e;
      }
    }
    return source;
  }

  /** The wrapper keeps the JDK from asking a pipe for its position, which fails. */
  private static byte[] readHead(InputStream in) throws IOException {
    return new BufferedInputStream(in, 1).readNBytes(HELD_BYTES);
  }

  private Source unzipped() throws IOException {
    if (!startsWith(0x1f, 0x8b)) {
      return this;
    }
    try (Source packed = this;
        InputStream in = new GZIPInputStream(packed.open(), 1 << 16)) {
      return copyOf(in, name);
    }
  }

  private Path spool(InputStream rest) throws IOException {
    Path copy = temporaryFile();
    file = copy;
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(head);
      byte[] buffer = new byte[1 << 16];
      long size = head.length;
      for (int count = rest.read(buffer); count >= 0; count = rest.read(buffer)) {
        size += count;
        requireSize(name, size);
        out.write(buffer, 0, count);
      }
    }
    return copy;
  }

  /** An empty file that lasts until this source is closed. */
  Path temporaryFile() throws IOException {
    Path path = Files.createTempFile("qtide", ".input");
    path.toFile().deleteOnExit();
    temporaries.add(path);
    return path;
  }

  private static void requireSize(String name, long size) {
    if (size > InputLimits.FILE_BYTES) {
      throw InputLimits.exceeded(name, "the file", InputLimits.FILE_BYTES >> 30, "GiB");
    }
  }

  /** Channels would load some thirty more classes. */
  private static InputStream stream(Path file) throws IOException {
    return file.getFileSystem().equals(Path.of("").getFileSystem())
        ? new FileInputStream(file.toFile())
        : Files.newInputStream(file);
  }

  public static InputException unreadable(String name, Exception cause) {
    return new InputException(name + ": it cannot be read: " + cause.getMessage(), cause);
  }

  public String name() {
    return name;
  }

  /** The byte at {@code index} near the start, or -1 past the end. */
  int byteAt(int index) {
    return index < head.length ? head[index] & 0xff : -1;
  }

  public boolean startsWith(int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (byteAt(i) != bytes[i]) {
        return false;
      }
    }
    return true;
  }

  InputStream open() throws IOException {
    return file == null || head.length < HELD_BYTES ? new ByteArrayInputStream(head) : stream(file);
  }

  Path asFile() throws IOException {
    return file != null ? file : spool(InputStream.nullInputStream());
  }

  @Override
  public void close() throws IOException {
    for (Path path : temporaries) {
      Files.deleteIfExists(path);
    }
  }
}
