package qtide.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = {"", "Example:", "  source <(qtide completion)"})
final class CompletionCommand implements Action {
  @Override
  public int run(Invocation invocation) {
    return Main.print(AutoComplete.bash("qtide", Main.allCommands()), invocation);
  }
}
