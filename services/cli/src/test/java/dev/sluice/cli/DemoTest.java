package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.AskTell;
import dev.sluice.simulators.BuiltIns;
import dev.sluice.simulators.Model;
import dev.sluice.study.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DemoTest {
  @Test
  @Tag("full")
  void onTenSeedsThePoleStaysUpNineTimesInTen() {
    Model cartPole = BuiltIns.create("cartpole", Map.of(), 25);
    for (long seed = 1; seed <= 10; seed++) {
      Result result =
          AskTell.run(
              DemoCommand.study(seed),
              (params, episode) -> cartPole.sample(params.flat(), episode));
      double[] policy =
          ((List<?>) result.recommendation().params().get("weights"))
              .stream().mapToDouble(Double.class::cast).toArray();

      // A study's own seeds are positive, so these episodes are new to it.
      long stayedUp =
          LongStream.rangeClosed(1, 1000)
              .filter(episode -> cartPole.sample(policy, -episode) == 0)
              .count();

      System.out.println("Seed " + seed + ": up in " + stayedUp + " of 1,000 episodes");
      assertThat(stayedUp).as("seed %d", seed).isGreaterThanOrEqualTo(900);
    }
  }
}
