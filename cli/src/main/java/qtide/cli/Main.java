package qtide.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;
import qtide.profiles.internal.messages.SettingNames;

/** Runs a command, and turns every failure into one message and an exit code. */
public final class Main {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** What a shell reports for a program that a closed pipe stopped. */
  private static final int CLOSED_PIPE = 141;

  private static final List<String> COMMANDS =
      List.of("forecast", "compare", "staff", "steady", "fit", "completion");

  static {
    // The library's messages name a setting, which here is a flag.
    SettingNames.spellWith(name -> "--" + name);
  }

  private Main() {}

  public static void main(String[] args) {
    // No flag has these types, and picocli would load them all to register converters.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(Terminal.invocation(List.of(args))));
  }

  private static Action action(String name) {
    return switch (name) {
      case "forecast" -> new ForecastCommand();
      case "compare" -> new CompareCommand();
      case "staff" -> new StaffCommand();
      case "steady" -> new SteadyCommand();
      case "fit" -> new FitCommand();
      default -> new CompletionCommand();
    };
  }

  static int run(Invocation invocation) {
    PrintWriter err = invocation.err();
    try {
      return dispatch(invocation);
    } catch (ParameterException e) {
      err.println("qtide: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      return BAD_INPUT;
    } catch (InputException e) {
      err.println("qtide: " + e.getMessage());
      return BAD_INPUT;
    } catch (ComputationException e) {
      err.println("qtide: " + e.getMessage());
      return FAILED;
    } catch (UncheckedIOException e) {
      if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        return CLOSED_PIPE;
      }
      err.println("qtide: " + e.getMessage());
      return FAILED;
    } catch (OutOfMemoryError e) {
      err.println(
          "qtide: out of memory. Allow more, as with QTIDE_OPTS=-Xmx4g, or use a longer --step");
      return FAILED;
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
      return print(last.commandSpec().commandLine().getUsageMessage(style), invocation);
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      return print("qtide " + (version == null ? "(not packaged)" : version) + "\n", invocation);
    }
    if (!parsed.hasSubcommand()) {
      root.usage(invocation.err(), CommandLine.Help.Ansi.OFF);
      return BAD_INPUT;
    }
    return ((Action) last.commandSpec().userObject()).run(invocation);
  }

  static int print(String text, Invocation invocation) {
    try (Destination out = Destination.standard(invocation)) {
      out.write(text);
      out.commit();
    }
    return OK;
  }

  static CommandLine allCommands() {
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
      var command = new CommandLine(action(name));
      command.getCommandSpec().addOption(help());
      command
          .getCommandSpec()
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true)
          .longOptionsMaxWidth(28)
          .width(100);
      root.addSubcommand(name, command);
    }
    return root.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setInterpolateVariables(false);
  }

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }
}
