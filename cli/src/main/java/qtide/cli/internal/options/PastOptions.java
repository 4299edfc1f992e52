package qtide.cli.internal.options;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.calibration.LoggedIntervals;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Blame;
import qtide.profiles.CallLog;
import qtide.profiles.InputException;
import qtide.profiles.Observations;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.profiles.internal.sheet.Source;

/**
 * The file of what really happened: an export of intervals, a call log that names agents, or a
 * series of counts.
 */
public final class PastOptions {
  private static final Flag HISTORY =
      Flag.input(
          "HISTORY",
          "CSV or .xlsx file with one row per interval, per call, or with --model per time; - reads"
              + " standard input.");
  private static final Flag STEP =
      ProfileOptions.STEP.describedAs("Length of an interval of a call log (default: 15m).");

  /** Those that a series of counts has no use for. */
  public static final List<Flag> OF_QUEUES =
      Flag.concat(List.of(List.of(STEP, ProfileOptions.QUEUE), LogOptions.FLAGS));

  public static final List<Flag> FLAGS =
      Flag.concat(List.of(List.of(HISTORY), OF_QUEUES, ReadingOptions.FLAGS));

  private final GivenFlags given;
  private final Path file;
  private final String name;

  public PastOptions(GivenFlags given) {
    Path path = given.path(HISTORY);
    if (path == null) {
      throw new InputException("give a HISTORY: a file of what really happened; see --help");
    }
    this.given = given;
    file = path;
    name = path.toString().equals("-") ? "standard input" : path.toString();
  }

  public Path file() {
    return file;
  }

  public String name() {
    return name;
  }

  private InputStream open(Invocation invocation) throws IOException {
    return new BufferedInputStream(
        file.toString().equals("-") ? invocation.in() : Files.newInputStream(file));
  }

  public Observations series(List<String> columns, Invocation invocation) {
    try (InputStream in = open(invocation)) {
      return Observations.read(in, name, columns, new ReadingOptions(given).toOptions());
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  /** The selected queues of an export, or else all the selected calls of a log as one queue. */
  public ProfileFile queues(CentreSettings centre, Invocation invocation, Summary summary) {
    var log = new LogOptions(given);
    ReadOptions options = centre.overriding(new ReadingOptions(given).toOptions().forCalibration());
    try (InputStream in = open(invocation)) {
      in.mark(Integer.MAX_VALUE);
      InputException asTable = null;
      ProfileFile whole = null;
      try {
        whole = log.hasRules() ? null : ProfileReader.read(in, name, options);
      } catch (InputException e) {
        asTable = e;
      }
      if (whole != null) {
        given.refuse(List.of(STEP), "is for a call log; an export is fitted on its own intervals");
        summary.assume(
            name
                + ": "
                + Summary.count(
                    whole.profiles().stream().mapToLong(queue -> queue.grid().size()).sum(),
                    "interval"));
        whole.notes().forEach(summary::assume);
        return new ProfileFile(
            name, ProfileOptions.named(whole, given.texts(ProfileOptions.QUEUE)), whole.notes());
      }
      in.reset();
      try (CallLog calls = asTable == null ? log.open(in, name) : instead(log, in, asTable)) {
        return new ProfileFile(name, List.of(intervals(calls, centre, summary)), List.of());
      }
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  private CallLog instead(LogOptions log, InputStream in, InputException asTable) {
    try {
      return log.open(in, name);
    } catch (InputException asLog) {
      throw asTable;
    }
  }

  private Profile intervals(CallLog calls, CentreSettings centre, Summary summary) {
    if (!calls.namesAgents()) {
      throw new InputException(
          name
              + ": this call log names no agents, so who was on duty is unknown; name that column"
              + " with --column agent=HEADER");
    }
    if (calls.resolution() > 60) {
      throw new InputException(name + ": the arrivals are too coarse to show who was on duty");
    }
    var rows =
        new LoggedIntervals(
            calls.axis(),
            calls.axis().isClock() ? given.getOr(STEP, "15m").duration(calls.axis()) : 0,
            centre);
    List<String> chosen = given.texts(ProfileOptions.QUEUE);
    var seen = new HashSet<String>();
    List<String> notes =
        calls.readWithAgents(
            (call, agent) -> {
              if (chosen.isEmpty() || chosen.contains(call.queue())) {
                seen.add(call.queue());
                rows.accept(call, agent);
              }
            });
    for (String queue : chosen) {
      if (!seen.contains(queue)) {
        throw new InputException("--queue: " + name + " has no calls for \"" + queue + "\"");
      }
    }
    Profile profile = Blame.on(name, rows::profile);
    summary.assume(
        name
            + ": a call log, counted in "
            + Summary.count(profile.grid().size(), "interval")
            + (seen.size() > 1 ? "; its " + seen.size() + " queues are taken as one" : ""));
    notes.forEach(summary::assume);
    summary.assume(rows.assumption());
    return profile;
  }
}
