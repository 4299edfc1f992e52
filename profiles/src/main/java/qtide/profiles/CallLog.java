package qtide.profiles;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import qtide.profiles.internal.log.LogFile;
import qtide.profiles.internal.sheet.Source;

/**
 * An open file with one row for each call, in any form that {@link ProfileReader} takes. Its calls
 * are handed out one by one, and only the latest are held. A few faulty rows are counted and
 * skipped.
 */
public final class CallLog implements AutoCloseable {
  private final Source source;
  private final ReadOptions options;
  private final CallRules rules;
  private final LogFile file;

  private CallLog(Source source, ReadOptions options, CallRules rules) throws IOException {
    this.source = source;
    this.options = options;
    this.rules = rules;
    try {
      this.file = new LogFile(source, options.settings(), rules);
    } catch (InputException e) {
      throw withOtherQuestions(e);
    }
  }

  private InputException withOtherQuestions(InputException first) {
    try {
      return OpenQuestions.after(
          first,
          options,
          trial -> new LogFile(source, trial.settings(), rules).read((call, agent) -> {}, false));
    } catch (IOException e) {
      return first;
    }
  }

  public static CallLog open(Path file, ReadOptions options, CallRules rules) {
    try {
      return open(Source.of(file), options, rules);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
  public static CallLog open(InputStream in, String name, ReadOptions options, CallRules rules) {
    try {
      return open(Source.of(in, name), options, rules);
    } catch (IOException | UncheckedIOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private static CallLog open(Source source, ReadOptions options, CallRules rules)
      throws IOException {
    try {
      return new CallLog(source, options, rules);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  public String name() {
    return source.name();
  }

  /** The axis of the arrivals. With dates it counts from 1970 on the clock on the wall. */
  public TimeAxis axis() {
    return file.axis();
  }

  /**
   * The seconds to which the arrivals are rounded, such as 3600 in a log that has only the hour, or
   * 0 if they are finer than a minute. Only a multiple of this is a sound step for counting them.
   */
  public double resolution() {
    return file.resolution();
  }

  /**
   * While a listener hears a call, what ties its row to others of the same call or patient; empty
   * if nothing does.
   */
  public String currentId() {
    return file.id();
  }

  /**
   * Hands out every call that asked for an agent, in the file's order. Rows that share a call's id
   * and a queue are one call.
   *
   * @return lines for a summary: which column became what, and which rows were left out
   * @throws InputException if many rows are faulty, or none is usable
   */
  public List<String> read(Consumer<LoggedCall> listener) {
    return read((call, agent) -> listener.accept(call), false);
  }

  /** Whether a column tells which agent took each call. */
  public boolean namesAgents() {
    return file.namesAgents();
  }

  /** As {@link #read}, with the name of the agent who took each call, or an empty one. */
  public List<String> readWithAgents(BiConsumer<LoggedCall, String> listener) {
    return read(listener, true);
  }

  private List<String> read(BiConsumer<LoggedCall, String> listener, boolean withAgents) {
    try {
      return file.read(listener, withAgents);
    } catch (InputException e) {
      throw withOtherQuestions(e);
    }
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
