package qtide.profiles.internal.sheet;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over rows. */
public interface Rows extends Closeable {
  /** The next row, or null after the last. */
  @Nullable Row next() throws IOException;
}
