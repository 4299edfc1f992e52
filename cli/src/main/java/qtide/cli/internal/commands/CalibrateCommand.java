package qtide.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.cli.internal.options.Batch;
import qtide.cli.internal.options.CentreFlags;
import qtide.cli.internal.options.DetailOptions;
import qtide.cli.internal.options.ModelOptions;
import qtide.cli.internal.options.OutputOptions;
import qtide.cli.internal.options.PastOptions;
import qtide.cli.internal.options.ReportOptions;
import qtide.cli.internal.options.SimulationOptions;
import qtide.cli.internal.options.SolverOptions;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.Results;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.cli.internal.report.CalibrationPage;
import qtide.cli.internal.report.Report;
import qtide.cli.internal.summaries.CalibrationSummary;
import qtide.planning.EachQueue;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.calibration.Calibration;
import qtide.planning.calibration.Calibrator;
import qtide.planning.calibration.ChainCalibrator;
import qtide.planning.calibration.Estimates;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Observations;
import qtide.profiles.Profile;
import qtide.profiles.ProfileFile;
import qtide.profiles.internal.messages.Notes;
import qtide.ratefunctions.model.ModelFile;

/** {@code qtide calibrate}. */
final class CalibrateCommand implements Action {
  private static final Flag FIT =
      Flag.repeatable(
          "--fit",
          "NAMES",
          "What to fit, with commas: patience, availability, balk and redial_probability (default:"
              + " the first two), or parameters of the --model.");
  private static final Flag LAST =
      Flag.whole("--last", "N", "Hold back the last N days, and judge the fit on them.");
  private static final Flag DETAIL =
      DetailOptions.FLAG.describedAs(
          "Also write the service levels of the held-back intervals, as CSV.");
  private static final Flag WRITE_CENTRE =
      Flag.file("--write-centre", "FILE.toml", "Also write the centre with the estimates in place.")
          .orShort("--write-center")
          .under(Topic.OUTPUT);

  private static final List<Flag> OF_CENTRES =
      Flag.concat(
          List.of(
              List.of(
                  LAST,
                  DETAIL,
                  WRITE_CENTRE,
                  CentreFlags.of(CentreKey.AGENTS),
                  SimulationOptions.SEED),
              CentreFlags.QUEUE,
              ReportOptions.FLAGS));

  static final Command COMMAND =
      new Command(
          "calibrate",
          "Which patience and availability, or which rates of a model, explain what really"
              + " happened?",
          Flag.concat(
              List.of(
                  List.of(FIT),
                  PastOptions.FLAGS,
                  OutputOptions.FLAGS,
                  OF_CENTRES,
                  Topic.MODEL.of(
                      ModelOptions.MODEL.describedAs(
                          "Fit the chain in this TOML file, not the queue."),
                      ModelOptions.SET),
                  List.of(SolverOptions.THREADS))),
          List.of(
              "",
              "An export needs calls, agents, handle time, and any of service_level,"
                  + " answered_in_time,",
              "abandoned, abandon_rate and asa. A call log needs the agents' names.",
              "Here agents finish their calls, unless --shift-end says otherwise.",
              "",
              "Example:",
              "  qtide calibrate profiles/examples/history/observed.csv --last 3"),
          CalibrateCommand::new);

  private final GivenFlags given;
  private final PastOptions past;
  private final OutputOptions output;
  private final List<String> names;

  private CalibrateCommand(GivenFlags given) {
    this.given = given;
    past = new PastOptions(given);
    output = new OutputOptions(given);
    names =
        given.texts(FIT).stream()
            .flatMap(text -> Stream.of(text.split(",", -1)))
            .map(String::strip)
            .distinct()
            .toList();
  }

  @Override
  public int run(Invocation invocation) {
    var summary = new Summary();
    Path model = given.path(ModelOptions.MODEL);
    List<Path> inputs =
        Stream.of(past.file(), model, given.path(CentreFlags.FILE))
            .filter(Objects::nonNull)
            .toList();
    try (Results results = output.open(invocation, inputs, TextFormat::eachRounded)) {
      if (model == null) {
        fitCentre(results, new ArrayList<>(output.fileAnd(inputs)), invocation, summary);
      } else {
        results.write(fitModel(model, invocation, summary).table());
      }
      results.commit();
    }
    return summary.print(invocation.err());
  }

  private Estimates fitModel(Path file, Invocation invocation, Summary summary) {
    given.refuse(
        Flag.concat(List.of(OF_CENTRES, PastOptions.OF_QUEUES)),
        "is for a centre, and not for a --model");
    ModelFile model = ModelFile.read(file);
    if (names.isEmpty()) {
      throw new InputException(
          "--model needs --fit, with some of " + String.join(", ", model.inputs()));
    }
    var calibrator = new ChainCalibrator(model, Setting.pairs(given.all(ModelOptions.SET)));
    Observations data = past.series(calibrator.columns(), invocation);
    Estimates estimates = calibrator.fit(data, names);
    summary.assume(
        past.name()
            + ": "
            + Summary.count(data.runs().size(), "path")
            + ", "
            + Summary.count(data.runs().stream().mapToLong(List::size).sum(), "row"));
    data.notes().forEach(summary::assume);
    summary.assume(
        "model "
            + file
            + ", filtered by the "
            + calibrator.method().label()
            + " limit; each path starts at time 0, in the model's initial state unless a row gives"
            + " it");
    summary.warn(Optional.empty(), estimates.warnings());
    return estimates;
  }

  private void fitCentre(Results results, List<Path> used, Invocation invocation, Summary summary) {
    given.refuse(List.of(ModelOptions.SET), "needs --model");
    CentreSettings centre = CentreFlags.read(given);
    if (centre.hasSkills()) {
      throw new InputException(
          "calibrate fits one queue with its own agents, and not a centre with [[groups]] or a"
              + " network");
    }
    ProfileFile file = past.queues(centre, invocation, summary);
    List<Profile> queues = file.profiles();
    if (!queues.get(0).has(Profile.AGENTS) && centre.get(CentreKey.AGENTS) == null) {
      throw new InputException(
          past.name()
              + ": no column gives the agents who were at work; name one, as in --column"
              + " agents=HEADER"
              + file.notes().stream()
                  .filter(note -> note.startsWith(Notes.UNREAD))
                  .findFirst()
                  .map(note -> "; " + note)
                  .orElse(""));
    }
    Calibrator calibrator = calibrator(centre.forFile(file));
    Path centreFile = given.path(WRITE_CENTRE);
    if (centreFile != null && queues.size() > 1) {
      throw new InputException(
          "--write-centre: there are " + queues.size() + " queues; choose one with --queue NAME");
    }
    var reporting = new ReportOptions(given);
    try (Results detail = new DetailOptions(given).open(used, invocation);
        Destination written =
            centreFile == null
                ? null
                : Destination.of("--write-centre", centreFile, used, invocation);
        Report<Calibration> report =
            reporting.isWanted()
                ? new CalibrationPage()
                    .open(
                        reporting,
                        Stream.concat(used.stream(), Stream.ofNullable(centreFile)).toList(),
                        queues,
                        Double.NaN,
                        invocation)
                : null) {
      EachQueue.run(
          queues,
          forecaster(),
          (rows, share) -> Blame.on(past.name(), () -> calibrator.using(share).calibrate(rows)),
          (rows, fit) -> {
            results.write(Batch.named(rows, fit.estimates().table()));
            CalibrationSummary.add(fit, rows, summary);
            if (detail != null) {
              detail.write(Batch.named(rows, fit.detail()));
            }
            if (written != null) {
              written.write(CalibrationSummary.centreFile(fit, given.path(CentreFlags.FILE)));
              if (!CalibrationSummary.isWhole(fit)) {
                summary.warn(
                    rows.queue(),
                    List.of(
                        "the centre file leaves what has no estimate as it was, so it may not give"
                            + " the predictions shown"));
              }
            }
            if (report != null) {
              report.count(fit.grid().size());
              report.accept(rows, fit);
            }
          },
          (rows, failure) ->
              summary.fail(rows.queue(), failure.getMessage() + "; it has no rows in the output"));
      if (detail != null) {
        detail.commit();
      }
      if (written != null) {
        written.commit();
      }
      if (report != null) {
        report.commit(summary);
      }
    }
  }

  private Calibrator calibrator(CentreSettings centre) {
    int days = given.getOr(LAST, "0").whole();
    Calibrator calibrator = Blame.on("--last", () -> Calibrator.of(centre).holdingBack(days));
    List<CentreKey> keys =
        names.stream()
            .map(
                name ->
                    new Setting("--fit", name)
                        .choice(Calibrator.FITTABLE.toArray(new CentreKey[0])))
            .toList();
    return keys.isEmpty() ? calibrator : calibrator.fitting(keys);
  }

  private Forecaster forecaster() {
    return new SolverOptions(given).apply(new SimulationOptions(given).forecaster(Method.SIMULATE));
  }
}
