package dev.hoplab.daemons;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpPacketTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "UDP in IPv6,60000000000011,48",
    "ICMP in IPv6,6000000000003a,40",
    "hop-by-hop options,60000000000000,48",
    "UDP in IPv4,45000000000000000111,28",
    "IPv4 options,46000000000000000102,24",
    "a later fragment,45000000000000b90111,20",
    "ARP,0001,0"
  })
  void headersAreThoseOfIpAndUdp(String kind, String start, int headers) {
    byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(start), 80);
    assertThat(IpPacket.of(bytes, null).headerBytes()).as(kind).isEqualTo(headers);
  }
}
