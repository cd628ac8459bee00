package dev.hoplab.internal.run;

import dev.hoplab.application.ApplicationProvider;
import dev.hoplab.emulation.Detail;
import dev.hoplab.emulation.Result;
import dev.hoplab.internal.code.ProbedCode;
import dev.hoplab.internal.profile.ProfileRequest;
import dev.hoplab.internal.profile.RunProfile;
import dev.hoplab.internal.scenario.ScenarioSpec;
import dev.hoplab.protocol.ProtocolProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Runs a scenario for a search. */
public final class ProfiledRun {

  private ProfiledRun() {}

  /**
   * With coverage, the scenario has its providers as objects. The application's probes follow the
   * protocol's.
   */
  public static RunProfile of(ScenarioSpec scenario, ProfileRequest request, Backend backend) {
    List<ProbedCode.Lease> leases = new ArrayList<>();
    ScenarioSpec spec = scenario;
    if (request.coverage()) {
      ProtocolProvider protocol = Objects.requireNonNull(scenario.provider());
      leases.add(ProbedCode.of(protocol).lease());
      spec = spec.withProvider(leases.get(0).provider(protocol, ProtocolProvider.class));
      ApplicationProvider application = scenario.application();
      if (application != null) {
        leases.add(ProbedCode.of(application).lease());
        spec = spec.withApplication(leases.get(1).provider(application, ApplicationProvider.class));
      }
    }
    Run run = new Run(spec, Set.of(Detail.SCHEDULE), backend.inThisJvm(), request);
    Result result;
    try (run) {
      result = run.finish();
    }
    List<Long> probes = new ArrayList<>();
    leases.forEach(lease -> probes.addAll(lease.end()));
    return run.profile(result, probes);
  }
}
