package qtide.cli.internal.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The declaration of a flag, or of a command's input file. Commands that share a flag share its
 * declaration, and may word its help in their own way.
 *
 * @param names its spellings, with the full one last
 * @param label what stands for its value in the help
 * @param description its help
 * @param type what picocli checks its value against
 * @param topic its heading in the help
 */
public record Flag(
    List<String> names, String label, String description, Class<?> type, Topic topic) {

  public static Flag text(String name, String label, String description) {
    return new Flag(List.of(name), label, description, String.class, Topic.OWN);
  }

  /** A flag that takes no value. */
  public static Flag toggle(String name, String description) {
    return new Flag(List.of(name), "", description, boolean.class, Topic.OWN);
  }

  public static Flag file(String name, String label, String description) {
    return new Flag(List.of(name), label, description, Path.class, Topic.OWN);
  }

  public static Flag whole(String name, String label, String description) {
    return new Flag(List.of(name), label, description, int.class, Topic.OWN);
  }

  public static Flag longWhole(String name, String label, String description) {
    return new Flag(List.of(name), label, description, long.class, Topic.OWN);
  }

  public static Flag repeatable(String name, String label, String description) {
    return new Flag(List.of(name), label, description, List.class, Topic.OWN);
  }

  /** The file that a command takes with no flag before it. Its label serves as its name. */
  public static Flag input(String label, String description) {
    return file(label, label, description);
  }

  public static List<Flag> concat(List<List<Flag>> groups) {
    var all = new ArrayList<Flag>();
    for (List<Flag> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  public String name() {
    return names.get(names.size() - 1);
  }

  public Flag orShort(String name) {
    return new Flag(List.of(name, name()), label, description, type, topic);
  }

  public Flag describedAs(String help) {
    return new Flag(names, label, help, type, topic);
  }

  public Flag under(Topic heading) {
    return new Flag(names, label, description, type, heading);
  }

  public void addTo(CommandSpec command) {
    if (name().startsWith("-")) {
      var option = OptionSpec.builder(names.toArray(new String[0]));
      option.paramLabel(label).description(description).type(type);
      command.addOption(
          (type == List.class ? option.auxiliaryTypes(String.class) : option).build());
    } else {
      var input = PositionalParamSpec.builder().index("0").arity("0..1");
      command.addPositional(input.paramLabel(label).description(description).type(type).build());
    }
  }
}
