package dev.hoplab.internal.radio.phy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hoplab.Rng;
import dev.hoplab.internal.radio.RadioContext;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class QualityPhyTest {
  private static final long LONGEST_FRAME = 100;
  private long now;

  /** Long transmissions stand for strobes, which outlive those that began after them. */
  @Test
  void itAnswersAsIfItForgotNothing() {
    RadioContext clock =
        (RadioContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RadioContext.class},
                (self, method, given) -> now);
    Phy phy =
        new QualityPhy(
            clock,
            new PhyModel(
                LONGEST_FRAME, PhyModel.NO_CAPTURE, false, false, 0, InterferenceRange.NONE),
            9);
    Rng random = new Rng(1, "test", 0);
    List<Reception> all = new ArrayList<>();
    for (int step = 0; step < 3000; step++) {
      now += random.between(1, random.chance(0.1) ? 2000 : 150);
      int sender = random.nextInt(4);
      if (random.chance(0.2)) {
        phy.stop(sender);
        assertThat(all).noneMatch(each -> each.sender == sender && each.end > now);
      } else {
        all.add(
            phy.sense(
                sender, now, random.between(1, random.chance(0.1) ? 1500 : LONGEST_FRAME), 1));
      }
      long since = now - random.between(0, LONGEST_FRAME);
      assertThat(phy.busySince(since)).isEqualTo(all.stream().anyMatch(each -> each.end > since));
      for (Reception wanted : all.subList(Math.max(0, all.size() - 3), all.size())) {
        if (wanted.start <= since && wanted.end >= now) {
          assertThat(phy.onChannel(wanted, since, now, false) == Outcome.COLLIDED)
              .isEqualTo(
                  all.stream()
                      .anyMatch(each -> each != wanted && each.start < now && each.end > since));
        }
      }
    }
  }
}
