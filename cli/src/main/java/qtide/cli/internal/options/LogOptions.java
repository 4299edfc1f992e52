package qtide.cli.internal.options;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.fit.Fitter;
import qtide.planning.fit.QueueFit;
import qtide.planning.internal.settings.Blame;
import qtide.profiles.CallLog;
import qtide.profiles.CallRules;
import qtide.profiles.InputException;
import qtide.profiles.LoggedCall;
import qtide.profiles.TimeAxis;

/** The flags that say which rows of a call log count, and how they are gathered into intervals. */
public final class LogOptions {
  private static final Flag EXCLUDE =
      Flag.repeatable(
          "--exclude", "COLUMN=VALUE", "Drop the rows that have this value. Repeatable.");
  private static final Flag ANSWERED =
      Flag.repeatable(
          "--answered", "VALUE", "An outcome that means an agent took the call. Repeatable.");
  private static final Flag ABANDONED =
      Flag.repeatable(
          "--abandoned", "VALUE", "An outcome that means the caller hung up waiting. Repeatable.");

  public static final List<Flag> FLAGS = Topic.READING.of(EXCLUDE, ANSWERED, ABANDONED);

  private final @Nullable String step;
  private final List<String> queues;
  private final List<String> exclusions;
  private final List<String> answered;
  private final List<String> abandoned;
  private final ReadingOptions reading;

  public LogOptions(GivenFlags given) {
    step = given.text(ProfileOptions.STEP);
    queues = given.texts(ProfileOptions.QUEUE);
    exclusions = given.texts(EXCLUDE);
    answered = given.texts(ANSWERED);
    abandoned = given.texts(ABANDONED);
    reading = new ReadingOptions(given);
  }

  /** Whether a flag was given that only a log can mean. */
  boolean hasRules() {
    return !exclusions.isEmpty() || !answered.isEmpty() || !abandoned.isEmpty();
  }

  public CallLog open(Path path, Invocation invocation) {
    return path.toString().equals("-")
        ? open(invocation.in(), "standard input")
        : CallLog.open(path, reading.toOptions(), rules());
  }

  CallLog open(InputStream in, String name) {
    return CallLog.open(in, name, reading.toOptions(), rules());
  }

  private CallRules rules() {
    var dropped = new ArrayList<CallRules.Exclusion>();
    for (String exclusion : exclusions) {
      String[] sides = exclusion.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        throw new InputException("--exclude: \"" + exclusion + "\" is not COLUMN=VALUE");
      }
      dropped.add(new CallRules.Exclusion(sides[0].strip(), sides[1].strip()));
    }
    return new CallRules(dropped, answered, abandoned);
  }

  /** Fits the selected queues. The watcher sees the calls of all queues. */
  public List<QueueFit> fit(CallLog log, Consumer<LoggedCall> watcher, Summary summary) {
    Fitter fitter = fitter(log, summary);
    List<String> notes =
        log.read(
            call -> {
              watcher.accept(call);
              if (queues.isEmpty() || queues.contains(call.queue())) {
                fitter.accept(call);
              }
            });
    List<QueueFit> fits = fitter.fit();
    for (String queue : queues) {
      if (fits.stream().noneMatch(fit -> fit.queue().orElse("").equals(queue))) {
        throw new InputException("--queue: " + log.name() + " has no calls for \"" + queue + "\"");
      }
    }
    long calls = fits.stream().mapToLong(QueueFit::calls).sum();
    long lost = fits.stream().mapToLong(QueueFit::abandoned).sum();
    summary.assume(
        log.name()
            + ": "
            + Summary.count(calls, "call")
            + " asked for an agent, and "
            + lost
            + " of them hung up");
    notes.forEach(summary::assume);
    return fits;
  }

  private Fitter fitter(CallLog log, Summary summary) {
    TimeAxis axis = log.axis();
    double grain = log.resolution();
    String usual = grain == 0 || 900 % grain == 0 ? "15m" : 1800 % grain == 0 ? "30m" : "1h";
    // A log has no intervals of its own, so --interval can only mean those of the profile.
    String text = step != null ? step : reading.interval().orElse(axis.isClock() ? usual : "");
    if (text.isEmpty()) {
      throw new InputException("the arrivals are plain numbers, so give --step in their unit");
    }
    Fitter fitter = Blame.on("--step", () -> new Fitter(axis, axis.parseDuration(text)));
    String rounded = "the arrivals are known only to " + Summary.count((long) grain / 60, "minute");
    if (grain > 0 && axis.parseDuration(text) % grain != 0) {
      throw new InputException(
          "--step: " + rounded + ", and cannot fill rows of " + text + "; give --step " + usual);
    }
    if (!usual.equals("15m")) {
      summary.total(rounded + ", so each row lasts " + text);
    }
    return fitter;
  }
}
