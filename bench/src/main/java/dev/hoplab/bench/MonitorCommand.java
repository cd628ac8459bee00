package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.bench.internal.io.Console;
import dev.hoplab.internal.Text;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hoplab monitor}. */
@Command(description = "Print the lists of active nodes that a Polywog gateway sends.")
final class MonitorCommand implements Callable<Integer> {
  private static final int HEADER_BYTES = 5;
  private static final int ACTIVE_LIST = 0x6;
  private static final int MOST_NODES = 254;

  private final Console console;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "UDP port; 0 picks a free one. Default: 4955.")
  private int port = 4955;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Listen here. Default: 127.0.0.1.")
  private String address = "127.0.0.1";

  MonitorCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    try (DatagramSocket socket = new DatagramSocket(port, InetAddress.getByName(address))) {
      console.tell("listening on " + address + ":" + socket.getLocalPort());
      byte[] buffer = new byte[1 << 16];
      // Asking for an error flushes the line, and ends the monitor once nobody reads it.
      while (!console.out().checkError()) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        socket.receive(packet);
        console.out().println(describe(Arrays.copyOf(buffer, packet.getLength())));
      }
      return 0;
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "cannot listen on " + address + ":" + port + ": " + e.getMessage(), e);
    }
  }

  static String describe(byte[] datagram) {
    if (datagram.length < HEADER_BYTES
        || datagram.length > HEADER_BYTES + MOST_NODES
        || datagram[HEADER_BYTES - 1] != ACTIVE_LIST) {
      return "ignored a datagram of "
          + Text.count(datagram.length, "byte")
          + " that is no list of active nodes";
    }
    return String.format(
        "network %02X  source %02X  destination %02X  active %s",
        datagram[0],
        datagram[1],
        datagram[2],
        HexFormat.ofDelimiter(" ")
            .withUpperCase()
            .formatHex(datagram, HEADER_BYTES, datagram.length));
  }
}
