package qtide.scheduling;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import qtide.profiles.InputException;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.cover.TourProgram;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.search.ScheduleSearch;

/** Finds how many more people of which teams would hold the targets. */
record Hiring(Scheduling terms, Demand usual) {
  private static final int MOST_GUESSES = 3;

  /**
   * The tours' linear program says which teams, and searches on the queue say how many. Empty if
   * none is found to do.
   */
  Map<String, Integer> morePeople() {
    for (int guess = 0; guess < MOST_GUESSES; guess++) {
      int spare = guess * guess;
      var needs =
          new Demand(
              usual.evaluator(),
              usual.people().stream()
                  .map(need -> need == 0 ? 0 : need + (int) Math.ceil(spare * Math.sqrt(need) / 4))
                  .toList());
      var program = new TourProgram(catalogue(List.of()), needs, true);
      List<Integer> hires =
          inTurn(IntStream.range(0, terms.teams().size()).map(program::hired).toArray());
      if (!hires.isEmpty() && holds(hires)) {
        int enough = hires.size();
        // The guess is seldom far off, so the steps down from it start small.
        for (int tooFew = 0, step = 1; enough - tooFew > 1; step *= 2) {
          int fewer = Math.max(enough - step, (enough + tooFew) / 2);
          if (holds(hires.subList(0, fewer))) {
            enough = fewer;
          } else {
            tooFew = fewer;
          }
        }
        var more = new LinkedHashMap<String, Integer>();
        hires.stream()
            .limit(enough)
            .sorted()
            .forEach(crew -> more.merge(terms.teams().get(crew).name(), 1, Integer::sum));
        return Collections.unmodifiableMap(more);
      }
    }
    return Map.of();
  }

  /** The team of each new person, in an order that keeps the teams' proportions. */
  private static List<Integer> inTurn(int[] counts) {
    record Hire(int crew, double turn) {}
    return IntStream.range(0, counts.length)
        .boxed()
        .flatMap(
            crew ->
                IntStream.range(0, counts[crew])
                    .mapToObj(k -> new Hire(crew, (k + 0.5) / counts[crew])))
        .sorted(Comparator.comparingDouble(Hire::turn))
        .map(Hire::crew)
        .toList();
  }

  private boolean holds(List<Integer> hires) {
    try {
      return ScheduleSearch.holds(usual, catalogue(hires), terms.effort() / 4);
    } catch (InputException tooMany) {
      // The shifts' most leaves no room for them.
      return false;
    }
  }

  private ShiftCatalogue catalogue(List<Integer> hires) {
    return ShiftCatalogue.of(
        usual.evaluator().timetable(),
        terms.shifts(),
        IntStream.range(0, terms.teams().size())
            .mapToObj(crew -> terms.teams().get(crew).grownBy(Collections.frequency(hires, crew)))
            .toList(),
        Scheduling.groups(usual.evaluator().operation().centre()));
  }
}
