package dev.hoplab.cluster.internal;

import dev.hoplab.InputException;
import dev.hoplab.cluster.Tls;
import dev.hoplab.internal.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hosts and ports as users write them. None but loopback is touched without TLS. */
final class Endpoints {
  private static final Pattern HOST_AND_PORT = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");
  private static final int CONNECT_MILLIS = 4000;

  private Endpoints() {}

  static void requireLoopbackOrTls(InetAddress host, @Nullable Tls tls) {
    if (tls == null && !host.isLoopbackAddress()) {
      throw new InputException(
          host.getHostAddress()
              + " is not loopback, so it needs mutual TLS: give --key-store and --trust-store");
    }
  }

  static InetSocketAddress parse(String hostAndPort) {
    Matcher parts = HOST_AND_PORT.matcher(hostAndPort);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new InputException(Text.quote(hostAndPort) + " is not HOST:PORT");
    }
    return new InetSocketAddress(resolve(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (IOException e) {
      throw new InputException("unknown host " + Text.quote(host), e);
    }
  }

  /** Akka would try for ever; this fails at once, and tells which local address leads there. */
  static InetAddress probe(InetSocketAddress seed, @Nullable Tls tls) {
    requireLoopbackOrTls(seed.getAddress(), tls);
    try (Socket socket = new Socket()) {
      socket.connect(seed, CONNECT_MILLIS);
      return socket.getLocalAddress();
    } catch (IOException e) {
      throw new InputException(
          "cannot reach the cluster at " + text(seed) + ": " + e.getMessage(), e);
    }
  }

  static String text(InetSocketAddress endpoint) {
    return endpoint.getHostString() + ":" + endpoint.getPort();
  }

  /** As it stands in an Akka address. */
  static String literal(InetAddress host) {
    return host.getHostAddress().contains(":")
        ? "[" + host.getHostAddress() + "]"
        : host.getHostAddress();
  }
}
