package qtide.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;
import qtide.cli.Qtide;

class HelpPageTest {
  static Set<String> commands() {
    return Commands.allCommands().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandListsEachFlagOnceHasAnExampleAndIsCompleted(String command) {
    String help = Qtide.run(command + " --help").succeeded().out();
    for (OptionSpec flag :
        Commands.allCommands().getSubcommands().get(command).getCommandSpec().options()) {
      Pattern entry = Pattern.compile("(?m)^ {2,6}(-\\S+, )*" + flag.longestName() + "[=,\\s]");
      assertEquals(
          1, entry.matcher(help.split("Example", -1)[0]).results().count(), flag.longestName());
    }
    assertTrue(help.contains("Example"));
    assertTrue(Qtide.run("completion").succeeded().out().contains("_picocli_qtide_" + command));
  }

  @Test
  void flagsStandUnderTheirHeadings() {
    String help = Qtide.run("staff --help").out();
    int place = 0;
    for (String part :
        List.of("Targets:", "--max-asa", "The queue:", "--patience", "Output:", "--report")) {
      place = help.indexOf(part, place);
      assertTrue(place > 0, part);
    }
  }
}
