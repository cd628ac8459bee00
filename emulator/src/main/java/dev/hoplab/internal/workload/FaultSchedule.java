package dev.hoplab.internal.workload;

import dev.hoplab.Time;
import dev.hoplab.emulation.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The faults that are still to come: at a time, or once the network has settled. */
public final class FaultSchedule {
  private static final class Row {
    final Fault fault;
    final int number;
    final @Nullable Row above;
    boolean fired;

    Row(Fault fault, int number, @Nullable Row above) {
      this.fault = fault;
      this.number = number;
      this.above = above;
    }

    boolean isNext() {
      return above == null || above.fired;
    }
  }

  private final PriorityQueue<Row> timed =
      new PriorityQueue<>(
          Comparator.<Row>comparingLong(row -> row.fault.time())
              .thenComparingInt(row -> row.number));
  private final List<Row> waiting = new ArrayList<>();
  private List<Fault> churn;
  private @Nullable Row last;
  private int rows;
  private long lastFiredAt;

  public FaultSchedule(List<Fault> faults, Churn churn) {
    faults.forEach(this::add);
    this.churn = churn.faults();
    if (churn.start() != Fault.CONVERGED) {
      startChurn(churn.start());
    }
  }

  public void add(Fault fault) {
    last = new Row(fault, rows++, last);
    if (fault.time() == Fault.CONVERGED) {
      waiting.add(last);
    } else {
      timed.add(last);
    }
  }

  /** One that no row waits for. */
  public void addUnlisted(Fault fault) {
    timed.add(new Row(fault, rows++, null));
  }

  private void startChurn(long start) {
    churn.forEach(fault -> addUnlisted(fault.at(Math.min(Time.LIMIT, start + fault.time()))));
    churn = List.of();
  }

  public long nextAt() {
    return timed.isEmpty() ? Time.NEVER : timed.element().fault.time();
  }

  public List<Fault> takeDue(long now) {
    List<Fault> due = new ArrayList<>();
    while (nextAt() <= now) {
      Row row = timed.remove();
      row.fired = true;
      lastFiredAt = now;
      due.add(row.fault.at(now));
    }
    return due;
  }

  /**
   * The network has settled: gives the first fault that waited for that, or else starts the churn.
   */
  public List<Fault> takeConverged(long now) {
    for (Iterator<Row> each = waiting.iterator(); each.hasNext(); ) {
      Row row = each.next();
      if (row.isNext()) {
        each.remove();
        row.fired = true;
        lastFiredAt = now;
        return List.of(row.fault.at(now));
      }
    }
    startChurn(now);
    return List.of();
  }

  /** Whether any is due at a time, or has waited for convergence for less than {@code patience}. */
  boolean anyExpected(long now, long patience) {
    return !timed.isEmpty() || (awaitingConvergence() > 0 && now < lastFiredAt + patience);
  }

  public int awaitingConvergence() {
    return waiting.size() + churn.size();
  }

  /** How many would begin to happen if the network settled now, without waiting for a time. */
  public int heldUpByConvergence() {
    int rowsHeld = 0;
    Row held = null;
    for (Row row : waiting) {
      if (row.isNext() || row.above == held) {
        held = row;
        rowsHeld++;
      }
    }
    return rowsHeld + churn.size();
  }

  public int left() {
    return awaitingConvergence() + timed.size();
  }
}
