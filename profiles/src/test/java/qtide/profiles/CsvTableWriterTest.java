package qtide.profiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTableWriterTest {
  private static Table row(String queue, double start, double value) {
    return Table.builder()
        .text("queue", List.of(queue))
        .times("start", TimeAxis.TIME_OF_DAY, new double[] {start})
        .numbers("asa", new double[] {value})
        .build();
  }

  @Test
  void writesOneHeaderAndKeepsTextAsText() {
    var text = new StringBuilder();
    var writer = new CsvTableWriter(text);
    writer.write(row("=1+1", 30_600, 0.25));
    writer.write(row("a,\"b\"", 86_430, Double.NaN));
    assertEquals("queue,start,asa\n'=1+1,08:30,0.25\n\"a,\"\"b\"\"\",00:00:30,\n", text.toString());
  }

  @Test
  void refusesColumnsThatDoNotFit() {
    var writer = new CsvTableWriter(new StringBuilder());
    writer.write(row("a", 0, 0));
    Table.Builder other = Table.builder().numbers("x", new double[1]);
    assertThrows(IllegalArgumentException.class, () -> writer.write(other.build()));
    assertThrows(IllegalArgumentException.class, () -> other.numbers("x", new double[1]));
    assertThrows(IllegalArgumentException.class, () -> other.numbers("y", new double[2]));
  }
}
