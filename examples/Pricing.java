import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;

/** Sell a stock within some periods. The higher the price, the less likely a sale. */
public record Pricing(int stock, int periods) implements StepModel<Integer, Integer> {
  public Pricing() {
    this(20, 200);
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(periods);
  }

  @Override
  public Integer initial() {
    return stock;
  }

  @Override
  public List<Integer> actions(Clock clock, Integer left) {
    return left == 0 ? List.of() : IntStream.rangeClosed(10, 40).boxed().toList();
  }

  @Override
  public Integer step(Step step, Integer left, Integer price) {
    if (!step.happens(0.5 * Math.exp(-price / 10.0))) {
      return left;
    }
    step.earn(price);
    return left - 1;
  }

  @Override
  public Map<String, Policy<At<Integer>, Integer>> heuristics() {
    return Map.of("fixed-price", at -> 17);
  }
}
