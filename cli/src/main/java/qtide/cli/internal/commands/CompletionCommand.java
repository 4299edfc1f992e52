package qtide.cli.internal.commands;

import java.util.List;
import picocli.AutoComplete;
import qtide.cli.internal.output.Invocation;

/** {@code qtide completion}. */
final class CompletionCommand implements Action {

  static final Command COMMAND =
      new Command(
          "completion",
          "Print a completion script for bash or zsh.",
          List.of(),
          List.of("", "Example:", "  source <(qtide completion)"),
          given -> new CompletionCommand());

  @Override
  public int run(Invocation invocation) {
    return Commands.print(AutoComplete.bash("qtide", Commands.allCommands()), invocation);
  }
}
