package dev.tenure.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientNetworkTest {

    @ParameterizedTest
    @CsvSource({
        "192.0.2.7, 192.0.2.7",
        "192.0.2.7:4711, 192.0.2.7",
        "::ffff:192.0.2.7, 192.0.2.7",
        "2001:db8:1:2:3:4:5:6, 2001:db8:1:2::/64",
        "[2001:db8:1:2::9]:4711, 2001:db8:1:2::/64",
        "nonsense, unknown"
    })
    void aClientCannotEscapeItsLimitsByPortOrWithinItsSubnet(String address, String network) {
        assertThat(ClientNetwork.of(address)).isEqualTo(network);
    }
}
