package dev.hoplab.internal.scenario;

import dev.hoplab.InputException;
import dev.hoplab.emulation.Fault;
import dev.hoplab.emulation.Flow;
import dev.hoplab.internal.table.Advice;
import dev.hoplab.internal.table.TextFile;
import dev.hoplab.internal.workload.FaultTable;
import dev.hoplab.internal.workload.FlowTable;
import dev.hoplab.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A scenario's flows or faults: those of its file and then those given as objects, all checked. */
record WorkloadReader(ScenarioSpec scenario, Topology topology, Consumer<String> notes) {
  List<Fault> faults(boolean moving) {
    UnaryOperator<Fault> check = FaultTable.checker(topology, moving);
    return read(
        ScenarioKey.FAULTS,
        file -> FaultTable.read(file, check),
        "fault",
        scenario.faults(),
        check);
  }

  List<Flow> flows() {
    return read(
        ScenarioKey.FLOWS,
        file -> FlowTable.read(file, topology),
        "flow",
        scenario.flows(),
        flow -> FlowTable.resolve(flow, topology));
  }

  private <T> List<T> read(
      ScenarioKey key,
      Function<TextFile, List<T>> reader,
      String what,
      List<T> given,
      UnaryOperator<T> check) {
    List<T> rows = new ArrayList<>();
    scenario
        .option(key.text())
        .filter(key::namesFile)
        .ifPresent(
            name -> {
              TextFile file = new TextFile(TextFile.path(name), scenario.settings());
              rows.addAll(Advice.read(file, reader, (read, trial) -> !read.isEmpty()));
              file.tellRemarks(notes);
            });
    for (int i = 0; i < given.size(); i++) {
      try {
        rows.add(check.apply(given.get(i)));
      } catch (InputException e) {
        throw e.at(what + " " + (i + 1) + " of the scenario");
      }
    }
    return rows;
  }
}
