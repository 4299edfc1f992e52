package qtide.profiles;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import qtide.profiles.internal.intervals.IntervalFile;
import qtide.profiles.internal.sheet.Source;

/**
 * Reads interval files as planners have them, in text or in a workbook. What a file leaves open is
 * an {@link InputException} that names the setting of {@link ReadOptions} which settles it.
 */
public final class ProfileReader {
  private ProfileReader() {}

  public static ProfileFile read(Path file, ReadOptions options) {
    try (Source source = Source.of(file)) {
      return read(source, options);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static ProfileFile read(InputStream in, String name, ReadOptions options) {
    try (Source source = Source.of(in, name)) {
      return read(source, options);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private static ProfileFile read(Source source, ReadOptions options) throws IOException {
    try {
      return IntervalFile.read(source, options.settings(), DatedAxis::new);
    } catch (InputException e) {
      throw OpenQuestions.after(
          e, options, trial -> IntervalFile.read(source, trial.settings(), DatedAxis::new).notes());
    }
  }
}
