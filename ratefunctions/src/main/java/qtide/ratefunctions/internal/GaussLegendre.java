package qtide.ratefunctions.internal;

/** A Gauss–Legendre rule on [0, 1]. Hipparchus's own takes longer to start than a day to solve. */
public final class GaussLegendre {
  private final double[] nodes;
  private final double[] weights;

  public GaussLegendre(int size) {
    nodes = new double[size];
    weights = new double[size];
    for (int i = 0; i < size; i++) {
      double x = -Math.cos(Math.PI * (i + 0.75) / (size + 0.5));
      double slope = 1;
      for (int newton = 0; newton < 6; newton++) {
        double value = x;
        double previous = 1;
        for (int degree = 2; degree <= size; degree++) {
          double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
          previous = value;
          value = next;
        }
        slope = size * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      nodes[i] = (1 + x) / 2;
      weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
  }

  public int size() {
    return nodes.length;
  }

  public double node(int i) {
    return nodes[i];
  }

  public double weight(int i) {
    return weights[i];
  }
}
