package qtide.cli.internal.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;

/** The values that a user gave. Every flag of every command is read from here. */
public final class GivenFlags {
  /** By the flag's name. Only a repeatable flag has more than one. */
  private final Map<String, List<Setting>> values;

  private GivenFlags(Map<String, List<Setting>> values) {
    this.values = values;
  }

  public static GivenFlags of(ParseResult commandLine) {
    var values = new HashMap<String, List<Setting>>();
    for (ArgSpec argument : commandLine.matchedArgs()) {
      String name =
          argument instanceof OptionSpec option
              ? option.names()[option.names().length - 1]
              : argument.paramLabel();
      Object value = argument.getValue();
      var settings = new ArrayList<Setting>();
      for (Object each : value instanceof List<?> several ? several : List.of(value)) {
        settings.add(new Setting(name, each.toString()));
      }
      values.put(name, settings);
    }
    return new GivenFlags(values);
  }

  public List<Setting> all(Flag flag) {
    return named(flag.name());
  }

  public List<Setting> named(String flag) {
    return values.getOrDefault(flag, List.of());
  }

  public @Nullable Setting get(Flag flag) {
    return all(flag).isEmpty() ? null : all(flag).get(0);
  }

  public Setting getOr(Flag flag, String byDefault) {
    Setting setting = get(flag);
    return setting == null ? new Setting(flag.name(), byDefault) : setting;
  }

  public @Nullable String text(Flag flag) {
    Setting setting = get(flag);
    return setting == null ? null : setting.text();
  }

  public @Nullable Path path(Flag flag) {
    String text = text(flag);
    return text == null ? null : Path.of(text);
  }

  public List<String> texts(Flag flag) {
    var texts = new ArrayList<String>();
    for (Setting setting : all(flag)) {
      texts.add(setting.text());
    }
    return texts;
  }

  /** Refuses the first of some flags that was given, with its name and then the reason. */
  public void refuse(List<Flag> flags, String reason) {
    for (Flag flag : flags) {
      if (get(flag) != null) {
        throw new InputException(flag.name() + " " + reason);
      }
    }
  }
}
