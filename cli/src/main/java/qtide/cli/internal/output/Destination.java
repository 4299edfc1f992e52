package qtide.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.InputException;

/**
 * Where text goes. A file is written beside its place and moved there by {@link #commit}, so a
 * failure, an interrupt or a full disk leaves what was there before.
 */
public final class Destination implements AutoCloseable {
  private final String name;
  final Writer writer;
  private final @Nullable Path draft;
  private final @Nullable Path target;
  private final boolean ownsStream;

  private Destination(
      String name,
      OutputStream out,
      @Nullable Path draft,
      @Nullable Path target,
      boolean ownsStream) {
    this.name = name;
    this.writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    this.draft = draft;
    this.target = target;
    this.ownsStream = ownsStream;
  }

  public static Destination standard(Invocation invocation) {
    return new Destination("standard output", invocation.out(), null, null, false);
  }

  /**
   * Opens a file, or standard output for {@code -}.
   *
   * @param others the command's inputs and other outputs, which must not be replaced
   */
  public static Destination of(String flag, Path file, List<Path> others, Invocation invocation) {
    if (file.toString().equals("-") || file.equals(Path.of("/dev/stdout"))) {
      return standard(invocation);
    }
    String name = flag + " " + file;
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        return new Destination(name, Files.newOutputStream(file), null, null, true);
      }
      for (Path other : others) {
        if (isSame(file, other)) {
          throw new InputException(
              name
                  + ": this command also uses that file as an input or another output; choose"
                  + " another name");
        }
      }
      return draftOf(name, exists ? file.toRealPath() : file.toAbsolutePath(), exists);
    } catch (IOException e) {
      throw new InputException(name + ": cannot write there: " + reason(e), e);
    }
  }

  private static boolean isSame(Path file, Path other) throws IOException {
    return (Files.exists(file) && Files.exists(other))
        ? Files.isSameFile(file, other)
        : file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static Destination draftOf(String name, Path target, boolean exists) throws IOException {
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path draft = target.resolveSibling(".qtide-" + Long.toHexString(System.nanoTime()) + ".part");
    draft.toFile().deleteOnExit();
    OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    return new Destination(name, out, draft, target, true);
  }

  public void write(CharSequence text) {
    try {
      writer.append(text);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Says that the text is complete. */
  public void commit() {
    try {
      writer.flush();
      if (draft != null && target != null) {
        writer.close();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Discards a file that was not committed. */
  @Override
  public void close() {
    try {
      try {
        (ownsStream ? writer : Writer.nullWriter()).close();
      } finally {
        if (draft != null) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      // Only a discarded draft can fail here, and the reason for discarding it is being reported.
      return;
    }
  }

  UncheckedIOException failure(IOException e) {
    return new UncheckedIOException("cannot write to " + name + ": " + reason(e), e);
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }
}
