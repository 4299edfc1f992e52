package qtide.cli.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Summary;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.ProfileReader;
import qtide.profiles.ReadOptions;
import qtide.profiles.Selection;
import qtide.profiles.TimeAxis;

/** The profile, and the flags that select its queues and times. */
public final class ProfileOptions {
  private static final Flag PROFILE =
      Flag.input("PROFILE", "CSV or .xlsx file with one row per interval; - reads standard input.");
  public static final Flag QUEUE =
      Flag.repeatable("--queue", "NAME", "Only this queue. Repeatable.");
  private static final Flag FROM =
      Flag.text("--from", "TIME", "Only from this time, such as 09:00 or 2026-03-02.");
  private static final Flag TO =
      Flag.text("--to", "TIME", "Only up to this time, or to the end of this date.");
  public static final Flag STEP =
      Flag.text("--step", "DURATION", "Length of an output row (default: the file's own rows).");

  public static final List<Flag> FLAGS =
      Flag.concat(
          List.of(Topic.SELECTION.of(PROFILE, QUEUE, FROM, TO, STEP), ReadingOptions.FLAGS));

  private final @Nullable Path file;
  private final List<String> queues;
  private final @Nullable String from;
  private final @Nullable String to;
  private final @Nullable Setting step;

  private final ReadingOptions reading;

  public ProfileOptions(GivenFlags given) {
    file = given.path(PROFILE);
    queues = given.texts(QUEUE);
    from = given.text(FROM);
    to = given.text(TO);
    step = given.get(STEP);

    reading = new ReadingOptions(given);
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  public ReadOptions readOptions() {
    return reading.toOptions();
  }

  public static ProfileFile read(Path path, ReadOptions options, Invocation invocation) {
    return path.toString().equals("-")
        ? ProfileReader.read(invocation.in(), "standard input", options)
        : ProfileReader.read(path, options);
  }

  /** All of standard input, or of a pipe, for those who read it more than once. */
  public static byte[] bytes(Path path, Invocation invocation) {
    try {
      return path.toString().equals("-")
          ? invocation.in().readAllBytes()
          : Files.readAllBytes(path);
    } catch (IOException e) {
      throw new InputException(path + ": cannot read it: " + e.getMessage(), e);
    }
  }

  /** Reads the profile, and returns the selected queues. */
  public ProfileFile read(ReadOptions options, Invocation invocation, Summary summary) {
    if (file == null) {
      throw new InputException("give a PROFILE: a file with one row per interval; see --help");
    }
    ProfileFile whole = read(file, options, invocation);
    List<Profile> selected = select(whole);
    long rows = 0;
    long gaps = 0;
    for (Profile profile : selected) {
      Grid grid = selection(profile);
      rows += grid.size();
      gaps += grid.gaps();
    }
    summary.assume(
        whole.name()
            + ": "
            + (selected.size() > 1 ? selected.size() + " queues, " : "")
            + Summary.count(rows, "interval")
            + (gaps > 0 ? ", " + Summary.count(gaps, "gap") + " of closed time" : ""));
    for (String note : whole.notes()) {
      summary.assume(note);
    }
    return new ProfileFile(whole.name(), selected, whole.notes());
  }

  /** The queues with these names, or all of them if there are no names. */
  static List<Profile> named(ProfileFile whole, List<String> queues) {
    var names = new ArrayList<String>();
    var selected = new ArrayList<Profile>();
    for (Profile profile : whole.profiles()) {
      String name = profile.queue().orElse("");
      names.add(name);
      if (queues.isEmpty() || queues.contains(name)) {
        selected.add(profile);
      }
    }
    for (String queue : queues) {
      if (!names.contains(queue)) {
        String known = String.join("\", \"", names.subList(0, Math.min(10, names.size())));
        throw new InputException(
            "--queue: "
                + whole.name()
                + " has no queue \""
                + queue
                + "\"; it has "
                + (known.isEmpty()
                    ? "no queue column"
                    : "\"" + known + (names.size() > 10 ? "\" and more" : "\"")));
      }
    }
    return selected;
  }

  boolean namesQueues() {
    return !queues.isEmpty();
  }

  private List<Profile> select(ProfileFile whole) {
    var selected = new ArrayList<Profile>();
    for (Profile profile : named(whole, queues)) {
      if (profile.grid().overlaps(from(profile), to(profile))) {
        selected.add(profile);
      }
    }
    if (selected.isEmpty()) {
      Profile first = whole.profiles().get(0);
      throw new InputException(
          "--from and --to select no time; "
              + whole.name()
              + " runs from "
              + first.axis().format(first.grid().from())
              + " to "
              + first.axis().format(first.grid().to()));
    }
    return selected;
  }

  private double from(Profile profile) {
    String text = from;
    return text == null
        ? profile.grid().from()
        : Blame.on("--from", () -> Selection.from(profile, text));
  }

  private double to(Profile profile) {
    String text = to;
    return text == null ? profile.grid().to() : Blame.on("--to", () -> Selection.to(profile, text));
  }

  private Grid selection(Profile profile) {
    return profile.grid().between(from(profile), to(profile));
  }

  /** The rows of the output. */
  public Grid grid(Profile profile) {
    if (step == null) {
      return selection(profile);
    }
    double length = step.duration(profile.axis());
    Grid selection = selection(profile);
    return Blame.on("--step", () -> selection.resample(length));
  }

  /** The rows that need agents: the selection, and its history unless a start is given. */
  Grid staffed(Profile profile, boolean hasStart) {
    Grid selection = selection(profile);
    return hasStart ? selection : profile.grid().between(profile.grid().from(), selection.to());
  }

  /** The rows before the selection, from which callers carry over. */
  Optional<Grid> history(Profile profile) {
    double start = selection(profile).from();
    Grid all = profile.grid();
    return start > all.from() ? Optional.of(all.between(all.from(), start)) : Optional.empty();
  }

  /** Rows of a twentieth of a horizon, unless a step is given. */
  Profile horizon(double until) {
    if (!queues.isEmpty()) {
      throw new InputException("--queue needs a PROFILE");
    }
    return Profile.of(
        TimeAxis.MODEL, step == null ? Grid.uniform(0, until, until / 20) : Grid.span(0, until));
  }
}
