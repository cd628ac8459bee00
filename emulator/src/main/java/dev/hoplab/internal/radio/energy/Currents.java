package dev.hoplab.internal.radio.energy;

/** What a node draws in each state of its radio, in mA, and at how many volts. */
public record Currents(double tx, double rx, double sleep, double voltage) {
  /** Those of the data sheets; docs/models/physics.md names them. */
  public enum Profile {
    CC2420(17.4, 18.8, 0.02, 3),
    SX1262(45, 4.6, 0.0012, 3.3),
    PICO_W(320, 37, 0.0058, 3.6);

    private final double tx;
    private final double rx;
    private final double sleep;
    private final double voltage;

    Profile(double tx, double rx, double sleep, double voltage) {
      this.tx = tx;
      this.rx = rx;
      this.sleep = sleep;
      this.voltage = voltage;
    }

    public Currents currents() {
      return new Currents(tx, rx, sleep, voltage);
    }
  }

  /** The charge in mA times nanoseconds. The radio is on while it transmits. */
  public double charge(long up, long on, long transmitting) {
    return tx * transmitting + rx * (on - transmitting) + sleep * (up - on);
  }

  public double highest() {
    return Math.max(tx, Math.max(rx, sleep));
  }
}
