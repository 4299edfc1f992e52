package qtide.cli.internal.flags;

import java.util.ArrayList;
import java.util.List;

/** The headings under which a command's help lists its flags, in their order there. */
public enum Topic {
  /** What only this command takes. It comes first, with no heading. */
  OWN(""),
  TARGETS("Targets"),
  QUEUE("The queue"),
  RULES("Rules of the queue"),
  MEASURES("Measures"),
  MODEL("A chain of your own"),
  SELECTION("Queues, times and rows"),
  READING("Reading the file"),
  METHOD("Method"),
  OUTPUT("Output");

  private final String heading;

  Topic(String heading) {
    this.heading = heading;
  }

  public String heading() {
    return heading;
  }

  /** These flags, with this topic for each that has none yet. */
  public List<Flag> of(Flag... flags) {
    var placed = new ArrayList<Flag>();
    for (Flag flag : flags) {
      placed.add(flag.topic() == OWN ? flag.under(this) : flag);
    }
    return List.copyOf(placed);
  }
}
