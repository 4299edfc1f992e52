package qtide.limits;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.limits.internal.blocks.Average;
import qtide.limits.internal.blocks.Averages;
import qtide.limits.internal.blocks.MixedAverage;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Layout;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Region;

/**
 * The mean and variance of a chain's outputs under the marginal closure. One that is curved in
 * several blocks takes its variance from a Gaussian.
 */
final class MarginalOutputs {
  private final Averages averages;
  private final List<Output> outputs = new ArrayList<>();

  private record Output(
      Averages.Weighted value,
      Region.Range range,
      boolean twoValued,
      @Nullable OutputMoments gaussian) {}

  MarginalOutputs(Blueprint chain, Averages averages, Region region, Layout layout) {
    this.averages = averages;
    for (Quantity output : chain.outputs()) {
      Averages.Weighted value = averages.of(output.expr(), output.label());
      Region.Range range = region.range(output.expr());
      boolean curved = value.shape() instanceof MixedAverage mixed && !mixed.isLinear();
      outputs.add(
          new Output(
              value,
              range,
              OutputMoments.isTwoValued(output, range),
              curved
                  ? new OutputMoments(
                      List.of(output), Limit.ADJUSTED, region, averages.coefficients, layout)
                  : null));
    }
    averages.tabulateBent();
  }

  /** Each output's mean and variance in turn, at the current laws and coefficients. */
  double[] of(double[] moments) {
    averages.refresh(true);
    averages.update(moments);
    double[] result = new double[2 * outputs.size()];
    for (int i = 0; i < outputs.size(); i++) {
      Output output = outputs.get(i);
      Average shape = output.value.shape();
      boolean undefined =
          shape instanceof Average.OfBlock own
              && own.undefined.stream().anyMatch(c -> own.law.masses[c] > 0);
      double mean = undefined ? Double.NaN : output.range.clamp(output.value.mean());
      double weight = output.value.weight();
      double variance =
          output.gaussian == null
              ? weight * weight * shape.variance()
              : output.gaussian.of(moments)[1];
      double most = output.range.mostVariance(mean);
      result[2 * i] = mean;
      result[2 * i + 1] =
          undefined ? Double.NaN : output.twoValued ? most : Math.min(most, variance);
    }
    return result;
  }
}
