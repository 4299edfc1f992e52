package qtide.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import qtide.cli.internal.flags.Flag;
import qtide.cli.internal.flags.GivenFlags;
import qtide.cli.internal.flags.Topic;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.settings.Setting;

/**
 * The flags that describe a centre. Each is a {@link CentreKey}, and the library reads its value.
 */
public final class CentreFlags {
  public static final Flag FILE =
      Flag.file(
              "--centre",
              "FILE.toml",
              "Take the queue, its rules and its targets from this file. Flags and columns override"
                  + " it.")
          .orShort("--center")
          .under(Topic.QUEUE);

  /** Those that describe the queue of a profile, but for its agents. */
  public static final List<Flag> QUEUE =
      Flag.concat(
          List.of(
              List.of(FILE),
              all(CentreKey.Use.QUEUE),
              all(CentreKey.Use.RULE),
              all(CentreKey.Use.MEASURE)));

  /** Those that say what a plan must deliver. */
  public static final List<Flag> TARGETS = all(CentreKey.Use.TARGET);

  public static final Flag FRACTIONAL = of(CentreKey.FRACTIONAL).under(Topic.TARGETS);

  private CentreFlags() {}

  public static Flag of(CentreKey key) {
    Flag flag =
        key.placeholder().isEmpty()
            ? Flag.toggle(name(key), key.help())
            : Flag.text(name(key), key.placeholder(), key.help());
    return flag.under(
        switch (key.use()) {
          case QUEUE -> Topic.QUEUE;
          case RULE -> Topic.RULES;
          case MEASURE -> Topic.MEASURES;
          case TARGET -> Topic.TARGETS;
          case SOME_COMMANDS -> Topic.OWN;
        });
  }

  private static List<Flag> all(CentreKey.Use use) {
    var flags = new ArrayList<Flag>();
    for (CentreKey key : CentreKey.values()) {
      if (key.use() == use) {
        flags.add(of(key));
      }
    }
    return flags;
  }

  private static String name(CentreKey key) {
    return "--" + key.label().replace('_', '-');
  }

  /** The centre's settings. */
  public static CentreSettings read(GivenFlags given) {
    Path file = given.path(FILE);
    CentreSettings centre = file == null ? CentreSettings.NONE : CentreSettings.read(file);
    for (CentreKey key : CentreKey.values()) {
      for (Setting setting : given.named(name(key))) {
        centre = centre.with(key, setting.text());
      }
    }
    return centre;
  }
}
