package dev.hoplab.bench.internal.benchmark;

import dev.hoplab.emulation.Emulation;
import dev.hoplab.emulation.Event;
import dev.hoplab.emulation.Hoplab;
import dev.hoplab.emulation.Scenario;
import dev.hoplab.internal.Text;
import dev.hoplab.protocol.Codec;
import dev.hoplab.protocol.Ipv6;
import dev.hoplab.protocol.Message;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Babel on two Freifunk maps, which are other people's files and so come from the user's folder.
 */
final class BabelOnMaps {
  static final String LEIPZIG = "freifunk-leipzig.json";
  private static final String AACHEN = "freifunk-aachen.json";
  private static final int LEIPZIG_SECONDS = 240;
  private static final int AACHEN_SECONDS = 120;

  private static final int BABEL_HEADER_BYTES = 4;
  private static final int UPDATE_TLV = 8;

  private BabelOnMaps() {}

  static List<Measurement> measure(Hoplab hoplab, Path maps) {
    Path leipzig = maps.resolve(LEIPZIG);
    Path aachen = maps.resolve(AACHEN);
    if (!Files.exists(leipzig) || !Files.exists(aachen)) {
      return List.of(
          new Measurement(
              "Babel on the Freifunk maps",
              "not run, since " + maps.toAbsolutePath().normalize() + " lacks a map",
              "--maps names a folder with " + LEIPZIG + " and " + AACHEN,
              false));
    }
    List<TimedProcess> both =
        TimedProcess.medians(
            3, List.of(() -> run(leipzig, LEIPZIG_SECONDS), () -> run(aachen, AACHEN_SECONDS)));
    long few = updatesReceived(hoplab, leipzig, LEIPZIG_SECONDS);
    long many = updatesReceived(hoplab, aachen, AACHEN_SECONDS);
    return List.of(
        Measurement.atLeast(
            "Babel on Leipzig, faster than real time",
            LEIPZIG_SECONDS / both.get(0).seconds(),
            50,
            both.get(0).time() + " for " + LEIPZIG_SECONDS + " s"),
        Measurement.atMost(
            "Babel on Aachen in 4 GB against Leipzig",
            both.get(1).seconds() / both.get(0).seconds(),
            (double) many / few,
            both.get(1).time()
                + " for "
                + Text.grouped(many)
                + " updates received against "
                + both.get(0).time()
                + " for "
                + Text.grouped(few)));
  }

  private static TimedProcess run(Path map, int seconds) {
    return TimedProcess.hoplab(
        "-Xmx4g",
        List.of("--protocol", "babel", "--topology", map.toString(), "--until", seconds + "s"));
  }

  /** From a run of its own, so that counting is no part of the time. */
  private static long updatesReceived(Hoplab hoplab, Path map, int seconds) {
    Scenario scenario =
        Scenario.defaults()
            .protocol("babel")
            .topology(map.toString())
            .until(Duration.ofSeconds(seconds));
    try (Emulation emulation = hoplab.open(scenario, Set.of())) {
      UpdateCounter counter = new UpdateCounter(emulation.codec().orElseThrow());
      emulation.listen(Event.Received.class, counter::add);
      emulation.finish();
      return counter.total;
    }
  }

  private static final class UpdateCounter {
    private final Codec codec;

    /** A broadcast's receptions mostly follow each other, so it is encoded only once. */
    private @Nullable Message last;

    private int updatesInLast;
    private long total;

    UpdateCounter(Codec codec) {
      this.codec = codec;
    }

    void add(Event.Received frame) {
      if (!frame.message().equals(last)) {
        last = frame.message();
        updatesInLast = updatesIn(codec.encode(last, frame.peer(), frame.node()));
      }
      total += updatesInLast;
    }

    /** Each TLV is a type, a length and so many bytes. */
    private static int updatesIn(byte[] packet) {
      int updates = 0;
      for (int at = Ipv6.HEADER_BYTES + BABEL_HEADER_BYTES;
          at < packet.length;
          at += 2 + Byte.toUnsignedInt(packet[at + 1])) {
        updates += packet[at] == UPDATE_TLV ? 1 : 0;
      }
      return updates;
    }
  }
}
