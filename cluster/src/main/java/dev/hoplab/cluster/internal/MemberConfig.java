package dev.hoplab.cluster.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.hoplab.InputException;
import dev.hoplab.cluster.Tls;
import dev.hoplab.cluster.Worker;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Akka's settings for one member: {@code cluster.conf}, and what differs from one to the next. */
final class MemberConfig {
  private static final String TLS_ENGINE = "akka.remote.artery.ssl.config-ssl-engine.";

  private MemberConfig() {}

  static Config of(InetAddress host, int port, List<String> roles, @Nullable Tls tls) {
    Endpoints.requireLoopbackOrTls(host, tls);
    Map<String, Object> values = new HashMap<>();
    values.put("akka.remote.artery.canonical.hostname", Endpoints.literal(host));
    values.put("akka.remote.artery.canonical.port", port);
    values.put("akka.cluster.roles", roles);
    if (tls != null) {
      values.put("akka.remote.artery.transport", "tls-tcp");
      values.put(TLS_ENGINE + "key-store", checked(tls.keyStore(), tls));
      values.put(TLS_ENGINE + "trust-store", checked(tls.trustStore(), tls));
      Stream.of("key-store-password", "key-password", "trust-store-password")
          .forEach(key -> values.put(TLS_ENGINE + key, tls.password()));
    }
    return ConfigFactory.parseMap(values)
        .withFallback(ConfigFactory.parseResources(Worker.class, "cluster.conf"));
  }

  private static String checked(Path store, Tls tls) {
    try {
      KeyStore.getInstance(store.toFile(), tls.password().toCharArray());
      return store.toString();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new InputException(store + ": cannot open it as a key store: " + e.getMessage(), e);
    }
  }
}
