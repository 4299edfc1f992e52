package qtide.planning.centre;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.internal.toml.Spelling;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.SkillCentre;

/** Reads who serves whom from a centre file's {@code [[calls]]} and {@code [[groups]]}. */
final class SkillTables {
  static final String CALLS = "calls";
  static final String TOGETHER = "together";

  /** The keys of a centre that a group may have for itself. */
  static final Set<CentreKey> OF_GROUPS = Set.of(CentreKey.MIN_AGENTS, CentreKey.MAX_AGENTS);

  private static final String GROUPS = "groups";
  private static final String SERVES = "serves";
  private static final String NAME = "name";
  private static final String THEN = "then";
  private static final String AMPLE = "ample";

  /** These say something of the agents or of the whole run, so no queue has its own. */
  static final Set<CentreKey> OF_THE_CENTRE =
      EnumSet.of(
          CentreKey.AGENTS,
          CentreKey.INITIAL,
          CentreKey.SHRINKAGE,
          CentreKey.MIN_AGENTS,
          CentreKey.MAX_AGENTS,
          CentreKey.FRACTIONAL);

  private final Section file;
  private final List<String> queues;
  private final Map<String, Section> calls;
  private final Map<String, Section> groups;

  /** Whether a queue that no group serves has its own, of the same name. */
  private final boolean hasOwnGroups;

  /** The tables, checked against the names of a profile's queues. */
  SkillTables(Section file, List<String> withRows, String profileName) {
    this.file = file;
    calls = byName(CALLS);
    groups = byName(GROUPS);
    boolean hasRoutes =
        calls.values().stream().anyMatch(table -> table.has(THEN) || isAmple(table));
    hasOwnGroups = hasRoutes || groups.isEmpty();
    queues = hasRoutes ? stations(withRows) : withRows;
    var ofCalls = new ArrayList<>(CentreFile.labels());
    ofCalls.addAll(List.of(NAME, GROUPS, THEN));
    calls.forEach(
        (name, table) -> {
          table.allowOnly(ofCalls);
          requireQueue(table, NAME, name, profileName);
          for (CentreKey key : OF_THE_CENTRE) {
            if (key == CentreKey.AGENTS && table.has(key.label()) && !isAmple(table)) {
              throw table.error(
                  key.label(),
                  "a queue's agents can only be \"ample\" here; numbers come from a staffing file");
            }
            if (key != CentreKey.AGENTS && table.has(key.label())) {
              throw table.error(
                  key.label(),
                  "\""
                      + key.label()
                      + "\" is a key of the whole centre; move it above the first [[calls]]");
            }
          }
          for (String group : names(table, GROUPS)) {
            if (!groups.containsKey(group) && !(hasOwnGroups && group.equals(name))) {
              throw table.error(
                  GROUPS,
                  Spelling.unknown("group", group, groups.keySet())
                      + "; each needs a [[groups]] with its name");
            }
          }
        });
    groups.forEach(
        (name, table) -> {
          table.allowOnly(
              List.of(
                  NAME,
                  SERVES,
                  "slowdown",
                  "cost",
                  CentreKey.MIN_AGENTS.label(),
                  CentreKey.MAX_AGENTS.label()));
          names(table, SERVES).forEach(queue -> requireQueue(table, SERVES, queue, profileName));
          calls.forEach((queue, own) -> requireAgreement(name, table, queue, own));
        });
  }

  /**
   * A network's queues in the file's order: those that have rows, and those that a route leads to.
   */
  private List<String> stations(List<String> withRows) {
    var all = new LinkedHashSet<>(calls.keySet());
    all.addAll(withRows);
    if (all.size() > SkillCentre.MOST_STATIONS) {
      throw file.error(
          CALLS,
          "a network has at most "
              + SkillCentre.MOST_STATIONS
              + " stations, and this one has "
              + all.size());
    }
    var reached = new HashSet<>(withRows);
    calls.forEach(
        (name, table) -> {
          for (String next : then(name).keySet()) {
            if (!all.contains(next)) {
              throw table.error(
                  THEN,
                  Spelling.unknown("queue", next, all) + "; each needs a [[calls]] with its name");
            }
            reached.add(next);
          }
        });
    List<String> names = List.copyOf(all);
    new Routes(names, names.stream().map(this::then).toList())
        .requireExits((name, cause) -> Objects.requireNonNull(calls.get(name)).error(THEN, cause));
    return names.stream().filter(reached::contains).toList();
  }

  /** The share of a queue's served callers who go on to each queue. */
  Map<String, Double> then(String queue) {
    Section table = calls.get(queue);
    var shares = new LinkedHashMap<String, Double>();
    if (table != null) {
      Section routes = table.section(THEN);
      routes
          .keys()
          .forEach(
              next ->
                  shares.put(
                      next,
                      new Setting(routes.placeOf(next) + ", key then", routes.word(next)).share()));
      Blame.on(table.placeOf(THEN), () -> Routes.checked(queue, shares));
    }
    return shares;
  }

  boolean isAmple(String queue) {
    Section table = calls.get(queue);
    return table != null && isAmple(table);
  }

  private static boolean isAmple(Section table) {
    String key = CentreKey.AGENTS.label();
    return table.has(key) && table.word(key).equalsIgnoreCase(AMPLE);
  }

  /** The names of all queues, with those that have no rows. */
  List<String> queues() {
    return queues;
  }

  private Map<String, Section> byName(String key) {
    var tables = new LinkedHashMap<String, Section>();
    for (Section table : file.has(key) ? file.sections(key) : List.<Section>of()) {
      if (tables.put(table.word(NAME), table) != null) {
        throw table.error(
            NAME, "another of the " + key + " has the name \"" + table.word(NAME) + "\"");
      }
    }
    return tables;
  }

  private void requireQueue(Section table, String key, String name, String profileName) {
    if (!queues.contains(name)) {
      throw table.error(
          key,
          Spelling.unknown("queue", name, queues)
              + " (among those taken from "
              + profileName
              + ")");
    }
  }

  private static void requireAgreement(
      String group, Section ofGroup, String queue, Section ofQueue) {
    boolean isListed = names(ofQueue, GROUPS).contains(group);
    if (ofGroup.has(SERVES)
        && ofQueue.has(GROUPS)
        && isListed != names(ofGroup, SERVES).contains(queue)) {
      throw ofQueue.error(
          GROUPS,
          "queue \""
              + queue
              + "\" "
              + (isListed ? "lists" : "does not list")
              + " group \""
              + group
              + "\", but that group "
              + (isListed ? "does not serve" : "serves")
              + " it ("
              + ofGroup.placeOf(SERVES)
              + ")");
    }
  }

  private static List<String> names(Section table, String key) {
    List<String> names = table.has(key) ? List.copyOf(table.items(key).values()) : List.of();
    if (Set.copyOf(names).size() < names.size()) {
      throw table.error(key, "\"" + key + "\" has a name twice");
    }
    return names;
  }

  /** A queue's own keys. */
  Map<CentreKey, Setting> keysOf(String queue) {
    Section table = calls.get(queue);
    Map<CentreKey, Setting> keys =
        new HashMap<>(table == null ? Map.of() : CentreFile.keysOf(table));
    keys.remove(CentreKey.AGENTS);
    return keys;
  }

  Section file() {
    return file;
  }

  Map<String, Section> groupTables() {
    return groups;
  }

  /** The groups that a queue's calls try: as it lists them, or else in the file's order. */
  List<String> route(String queue) {
    Section table = calls.get(queue);
    List<String> route =
        table != null && table.has(GROUPS)
            ? names(table, GROUPS)
            : groups.entrySet().stream()
                .filter(group -> names(group.getValue(), SERVES).contains(queue))
                .map(Map.Entry::getKey)
                .toList();
    if (table != null && isAmple(table)) {
      if (!route.isEmpty()) {
        throw table.error(
            CentreKey.AGENTS.label(),
            "queue \""
                + queue
                + "\" has ample agents, so group \""
                + route.get(0)
                + "\" cannot serve it");
      }
      return route;
    }
    Section namesake = groups.get(queue);
    if (route.isEmpty()
        && hasOwnGroups
        && table != null
        && (namesake == null || !namesake.has(SERVES))) {
      return List.of(queue);
    }
    if (route.isEmpty() && table == null && groups.isEmpty()) {
      throw file.error(
          CALLS,
          Spelling.unknown("queue", queue, calls.keySet())
              + "; each queue of the profile needs a [[calls]] with its name");
    }
    if (route.isEmpty()) {
      String cause = "no group serves queue \"" + queue + "\"; add it to a group's serves";
      throw table != null
          ? table.error(NAME, cause)
          : file.error(GROUPS, cause + ", or leave it out with " + SettingNames.setting("queue"));
    }
    return route;
  }

  List<AgentGroup> groups() {
    var all = new ArrayList<AgentGroup>();
    groups.forEach(
        (name, table) -> {
          AgentGroup plain = AgentGroup.of(name, serves(name, table));
          double slowdown = table.has("slowdown") ? table.number("slowdown") : 1;
          double cost = table.has("cost") ? table.number("cost") : 1;
          AgentGroup slowed =
              Blame.on(table.placeOf("slowdown"), () -> plain.withSlowdown(slowdown));
          all.add(Blame.on(table.placeOf("cost"), () -> slowed.withCost(cost)));
        });
    for (String queue : queues) {
      if (!groups.containsKey(queue) && route(queue).contains(queue)) {
        all.add(AgentGroup.of(queue, List.of(List.of(queue))));
      }
    }
    return all;
  }

  /** A group with no list of its own takes the longest wait among the queues that list it. */
  private List<List<String>> serves(String group, Section table) {
    var tiers = new TreeMap<Integer, List<String>>();
    if (table.has(SERVES)) {
      table
          .items(SERVES)
          .forEach(
              (position, queue) ->
                  tiers
                      .computeIfAbsent(
                          position.isEmpty() ? 0 : position.get(0), tier -> new ArrayList<>())
                      .add(queue));
    } else {
      queues.stream()
          .filter(queue -> route(queue).contains(group))
          .forEach(queue -> tiers.computeIfAbsent(0, tier -> new ArrayList<>()).add(queue));
    }
    if (tiers.isEmpty()) {
      throw table.error(NAME, "group \"" + group + "\" serves no queue");
    }
    return List.copyOf(tiers.values());
  }
}
