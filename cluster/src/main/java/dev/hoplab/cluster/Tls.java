package dev.hoplab.cluster;

import java.nio.file.Path;

/**
 * The credentials for mutual TLS, as PKCS #12 files with one password.
 *
 * @param keyStore this member's key and certificate
 * @param trustStore the certificates, or their authority's, of the members that it accepts
 */
public record Tls(Path keyStore, Path trustStore, String password) {
  @Override
  public String toString() {
    return "Tls[" + keyStore + ", " + trustStore + "]";
  }
}
