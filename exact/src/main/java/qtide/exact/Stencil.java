package qtide.exact;

import java.util.Arrays;

/** One jump of the uniformized chain, as a banded matrix stored by diagonals. */
final class Stencil {
  private final int cells;
  private final int padding;
  private final double[] stay;

  /** For each move, the chance of arriving in each cell by it. Their number is even. */
  private final double[][] arrive;

  private final int[] offsets;

  Stencil(Generator generator, double rate) {
    cells = generator.box().cells();
    int moves = Math.max(2, generator.moves() + generator.moves() % 2);
    offsets = new int[moves];
    int widest = 0;
    for (int move = 0; move < generator.moves(); move++) {
      int[] landings = generator.landings(move);
      for (int cell = 0; cell < cells && offsets[move] == 0; cell++) {
        offsets[move] = landings[cell] < cells ? landings[cell] - cell : 0;
      }
      widest = Math.max(widest, Math.abs(offsets[move]));
    }
    padding = widest;
    stay = new double[length()];
    arrive = new double[moves][length()];
    Arrays.fill(stay, 1);
    for (int move = 0; move < generator.moves(); move++) {
      int[] landings = generator.landings(move);
      double[] rates = generator.rates(move);
      for (int cell = 0; cell < cells; cell++) {
        double chance = rates[cell] / rate;
        stay[padding + cell] -= chance;
        if (landings[cell] < cells) {
          arrive[move][padding + landings[cell]] = chance;
        }
      }
    }
  }

  /** Vectors have this many zeros at each end, so that the loops need no edge cases. */
  int padding() {
    return padding;
  }

  int length() {
    return cells + 2 * padding;
  }

  void apply(double[] from, double[] to) {
    int done = offsets.length >= 4 ? 4 : 2;
    if (done == 4) {
      firstFour(from, to);
    } else {
      firstTwo(from, to);
    }
    for (; done < offsets.length; done += 2) {
      addTwo(done, from, to);
    }
  }

  private void firstTwo(double[] from, double[] to) {
    double[] a = arrive[0];
    double[] b = arrive[1];
    int da = offsets[0];
    int db = offsets[1];
    for (int i = padding; i < padding + cells; i++) {
      to[i] = stay[i] * from[i] + a[i] * from[i - da] + b[i] * from[i - db];
    }
  }

  private void firstFour(double[] from, double[] to) {
    double[] a = arrive[0];
    double[] b = arrive[1];
    double[] c = arrive[2];
    double[] d = arrive[3];
    int da = offsets[0];
    int db = offsets[1];
    int dc = offsets[2];
    int dd = offsets[3];
    for (int i = padding; i < padding + cells; i++) {
      to[i] =
          stay[i] * from[i]
              + (a[i] * from[i - da] + b[i] * from[i - db])
              + (c[i] * from[i - dc] + d[i] * from[i - dd]);
    }
  }

  private void addTwo(int move, double[] from, double[] to) {
    double[] a = arrive[move];
    double[] b = arrive[move + 1];
    int da = offsets[move];
    int db = offsets[move + 1];
    for (int i = padding; i < padding + cells; i++) {
      to[i] += a[i] * from[i - da] + b[i] * from[i - db];
    }
  }
}
