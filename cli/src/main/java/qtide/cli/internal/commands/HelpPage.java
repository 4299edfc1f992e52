package qtide.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.Topic;

/**
 * A command's help, with its flags under headings. Picocli's own argument groups would slow every
 * run's start, and change how a repeated flag is parsed.
 */
final class HelpPage {
  private HelpPage() {}

  static String of(Command command, CommandLine line, Help.Ansi style) {
    line.getHelpSectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> byTopic(command.flags(), help));
    return line.getUsageMessage(style);
  }

  private static String byTopic(List<Flag> flags, Help help) {
    var text = new StringBuilder();
    for (Topic topic : Topic.values()) {
      var options = new ArrayList<OptionSpec>();
      for (Flag flag : flags) {
        if (flag.topic() == topic && flag.name().startsWith("-")) {
          options.add(help.commandSpec().findOption(flag.name()));
        }
      }
      if (!options.isEmpty() && topic != Topic.OWN) {
        text.append(help.createHeading("%n@|bold %s:|@%n", topic.heading()));
      }
      if (topic == Topic.OWN) {
        options.add(help.commandSpec().findOption("--help"));
      }
      text.append(help.optionListExcludingGroups(options));
    }
    return text.toString();
  }
}
