package qtide.cli.internal.commands;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.output.ClosedPipeException;
import qtide.cli.internal.output.Destination;
import qtide.cli.internal.output.ExitCode;
import qtide.cli.internal.output.Invocation;
import qtide.cli.internal.output.ProgressBar;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;

/** Runs a command, and turns every failure into one message and an exit code. */
public final class Commands {
  private static final List<String> COMMANDS =
      List.of(
          "forecast",
          "compare",
          "staff",
          "schedule",
          "steady",
          "fit",
          "volumes",
          "backtest",
          "calibrate",
          "completion");

  static {
    // The library's messages name a setting, which here is a flag.
    SettingNames.spellWith(name -> "--" + name);
  }

  private Commands() {}

  /** Looked up by name, so that a run loads no command but its own. */
  private static Command command(String name) {
    return switch (name) {
      case "forecast" -> ForecastCommand.COMMAND;
      case "compare" -> CompareCommand.COMMAND;
      case "staff" -> StaffCommand.COMMAND;
      case "schedule" -> ScheduleCommand.COMMAND;
      case "steady" -> SteadyCommand.COMMAND;
      case "fit" -> FitCommand.COMMAND;
      case "backtest" -> BacktestCommand.COMMAND;
      case "calibrate" -> CalibrateCommand.COMMAND;
      case "volumes" -> VolumesCommand.COMMAND;
      default -> CompletionCommand.COMMAND;
    };
  }

  public static int run(Invocation invocation) {
    PrintWriter err = invocation.err();
    try {
      return dispatch(invocation);
    } catch (ParameterException e) {
      err.println("qtide: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      return ExitCode.BAD_INPUT;
    } catch (InputException e) {
      err.println("qtide: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    } catch (ComputationException e) {
      err.println("qtide: " + e.getMessage());
      return ExitCode.FAILED;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof ClosedPipeException) {
        return ExitCode.CLOSED_PIPE;
      }
      err.println("qtide: " + e.getMessage());
      return ExitCode.FAILED;
    } catch (OutOfMemoryError e) {
      err.println(
          "qtide: out of memory. Allow more, as with QTIDE_OPTS=-Xmx4g, or use a longer --step");
      return ExitCode.FAILED;
    } finally {
      err.flush();
    }
  }

  private static int dispatch(Invocation invocation) {
    List<String> arguments = invocation.arguments();
    boolean named = !arguments.isEmpty() && COMMANDS.contains(arguments.get(0));
    // Describing a command to picocli is slow, so only the one in use is described.
    CommandLine root = commandLine(named ? arguments.subList(0, 1) : COMMANDS);
    ParseResult parsed = root.parseArgs(arguments.toArray(new String[0]));
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      var style =
          invocation.outIsTerminal() ? CommandLine.Help.Ansi.AUTO : CommandLine.Help.Ansi.OFF;
      CommandLine line = last.commandSpec().commandLine();
      return print(
          parsed.hasSubcommand()
              ? HelpPage.of(command(line.getCommandName()), line, style)
              : line.getUsageMessage(style),
          invocation);
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Commands.class.getPackage().getImplementationVersion();
      return print("qtide " + (version == null ? "(not packaged)" : version) + "\n", invocation);
    }
    if (!parsed.hasSubcommand()) {
      root.usage(invocation.err(), CommandLine.Help.Ansi.OFF);
      return ExitCode.BAD_INPUT;
    }
    try (var bar = new ProgressBar(invocation)) {
      return command(last.commandSpec().name())
          .action()
          .apply(GivenFlags.of(last))
          .run(bar.untilOutput(invocation));
    }
  }

  static int print(String text, Invocation invocation) {
    try (Destination out = Destination.standard(invocation)) {
      out.write(text);
      out.commit();
    }
    return ExitCode.OK;
  }

  public static CommandLine allCommands() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> names) {
    CommandSpec spec = CommandSpec.create().name("qtide");
    spec.usageMessage()
        .description("Queues whose load changes through the day.")
        .footer("", "Each command has its own --help, with an example.");
    spec.addOption(help());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    var root = new CommandLine(spec);
    for (String name : names) {
      root.addSubcommand(name, new CommandLine(specOf(command(name))));
    }
    return root.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setInterpolateVariables(false);
  }

  private static CommandSpec specOf(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.name());
    for (Flag flag : command.flags()) {
      flag.addTo(spec);
    }
    spec.addOption(help());
    // Picocli takes each line as a format.
    String[] footer = command.footer().toArray(new String[0]);
    for (int i = 0; i < footer.length; i++) {
      footer[i] = footer[i].replace("%", "%%");
    }
    spec.usageMessage()
        .description(command.description())
        .footer(footer)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .longOptionsMaxWidth(28)
        .width(100);
    return spec;
  }

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }
}
