package dev.hoplab.bench;

import dev.hoplab.InputException;
import dev.hoplab.cluster.Tls;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The credentials of a cluster's member. */
final class TlsOptions {
  /** Not an option, since anyone on the machine can read a command line. */
  private static final String PASSWORD = "HOPLAB_TLS_PASSWORD";

  @Option(
      names = "--key-store",
      paramLabel = "FILE",
      description =
          "For a cluster with TLS: this member's key. The password is in " + PASSWORD + ".")
  private @Nullable Path keyStore;

  @Option(
      names = "--trust-store",
      paramLabel = "FILE",
      description = "The certificates that it trusts.")
  private @Nullable Path trustStore;

  @Nullable Tls tls() {
    if (keyStore == null && trustStore == null) {
      return null;
    }
    String password = System.getenv(PASSWORD);
    if (keyStore == null || trustStore == null || password == null) {
      throw new InputException(
          "TLS needs --key-store, --trust-store and their password in " + PASSWORD);
    }
    return new Tls(keyStore, trustStore, password);
  }
}
