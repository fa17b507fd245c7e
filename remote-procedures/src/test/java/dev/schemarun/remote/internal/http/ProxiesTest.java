package dev.schemarun.remote.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.apache.hc.core5.http.HttpHost;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
  @ParameterizedTest
  @CsvSource({
    "10.1.2.3, 10.0.0.0/8, true",
    "11.1.2.3, 10.0.0.0/8, false",
    "10.1.2.3, 10.1.2.2/31, true",
    "10.1.2.3, 10.1.2.2/32, false",
    "10.1.2.3, 10.0.0.0/99, false",
    "10.1.2.3, 0.0.0.0/0, true",
    "10.1.2.3, 2.3, false",
    "10.1.2.3, ::/0, false",
    "10.1.2.3, 10.1.2.3:80, true",
    "10.1.2.3, 10.1.2.3:81, false",
    "::1, ::1, true",
    "[::1], 0:0:0:0:0:0:0:1, true",
    "::1, [::1]:80, true",
    "::1, ::2, false",
    "fd00::5, fc00::/7, true",
    "::80, ::80, true",
    "a.example, .example, true",
    "a.example., example, true",
    "anexample, example, false",
    "cafe, cafe:80, true",
    "a.example, 10.0.0.0/8, false",
    "a.example, '', false"
  })
  void noProxyListsNamesAddressesAndRanges(String host, String entry, boolean isDirect) {
    Proxies proxies =
        new Proxies(Map.of("http_proxy", "proxy.example", "no_proxy", "other," + entry)::get);
    assertEquals(isDirect, proxies.determineProxy(new HttpHost("http", host, 80), null) == null);
  }
}
