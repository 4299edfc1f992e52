package qtide.scheduling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qtide.profiles.InputException;

class BudgetTest {
  private static final List<Shift> SHIFTS =
      List.of(
          Shift.builder("long", 4).add(new Shift.Break(1, 1, 2, false)).build(),
          Shift.builder("short", 2).most(5).build());

  @ParameterizedTest
  @CsvSource({"1, 0, 9", "4, 0.3, 11"})
  void aSmallBudgetBuysTheBestOfAllSchedules(long seed, double floor, double hours) {
    var day = new SmallDay(new Random(seed).doubles(5, 1, 7).toArray());
    double best =
        AllSchedules.within(hours, SHIFTS, 5).stream()
            .map(AllSchedules.Staffing::people)
            .filter(people -> !people.contains(0) && day.lowest(people, 0) >= floor)
            .mapToDouble(people -> day.with(people).serviceLevel())
            .max()
            .orElseThrow();
    Schedule found =
        SmallDay.scheduler(floor, SHIFTS)
            .withEffort(0.2)
            .withBudget(hours)
            .search(day.centre, day.grid);
    assertTrue(found.assignments().paidHours() <= hours);
    assertEquals(best, day.with(day.people(found)).serviceLevel(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8})
  void aSchedulesHoursBuyAtLeastItsService(double floor) {
    var day = new SmallDay(20, 45, 60, 35, 50, 40, 25, 15);
    Schedule plain = SmallDay.scheduler(0.8, SHIFTS).withEffort(0.01).search(day.centre, day.grid);
    Schedule found =
        SmallDay.scheduler(floor, SHIFTS)
            .withEffort(0.01)
            .withBudget(plain.assignments().paidHours())
            .search(day.centre, day.grid);
    assertTrue(found.assignments().paidHours() <= plain.assignments().paidHours());
    assertTrue(day.lowest(day.people(found), 0) >= floor);
    assertTrue(
        day.with(day.people(found)).serviceLevel() >= day.with(day.people(plain)).serviceLevel());
  }

  @Test
  void floorsThatCannotBePaidForAreMissedWithinTheBudget() {
    var day = new SmallDay(5, 6, 7, 6, 5);
    Schedule found =
        SmallDay.scheduler(0.8, SHIFTS)
            .withEffort(0.01)
            .withBudget(10)
            .search(day.centre, day.grid);
    assertTrue(found.assignments().paidHours() <= 10);
    assertFalse(found.plan().missed().isEmpty());
    assertThrows(
        InputException.class,
        () ->
            SmallDay.scheduler(0.8, List.of(Shift.builder("all", 5).least(3).build()))
                .withBudget(10)
                .search(day.centre, day.grid));
  }
}
