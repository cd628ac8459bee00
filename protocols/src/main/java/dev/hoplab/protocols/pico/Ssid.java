package dev.hoplab.protocols.pico;

import java.util.HexFormat;

/**
 * The names under which boards host: {@code pidog_} and the board's number, or {@code picow_ID}.
 */
final class Ssid {
  private static final String WITH_ID = "picow_";

  private Ssid() {}

  static String of(int id, int board) {
    return id == PicoMessage.NO_ID
        ? "pidog_" + HexFormat.of().toHexDigits((long) board)
        : WITH_ID + id;
  }

  static int idIn(String ssid) {
    return ssid.startsWith(WITH_ID)
        ? Integer.parseInt(ssid, WITH_ID.length(), ssid.length(), 10)
        : PicoMessage.NO_ID;
  }
}
