package dev.hoplab.studies.internal.compare;

import dev.hoplab.emulation.Scenario;
import dev.hoplab.protocol.Goal;

/**
 * One row of a comparison.
 *
 * @param label as it was named, such as {@code pico-dv:variant=sequenced}
 * @param scenario with its protocol, radio and settings, but no flows, fault or end
 * @param otherRadio why it does not run on the common radio; empty if it does
 * @param goal the protocol's own
 */
public record Entrant(
    String label, Scenario scenario, String otherRadio, boolean realTime, Goal goal) {
  public String radio() {
    return scenario.option("radio").orElseThrow();
  }
}
