package dev.tenure.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.NetUtil;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only compares addresses, and connects to none. */
class AddressGuardTest {
    private final AddressGuard guard = new AddressGuard(List.of("10.1.0.0/16"), List.of("203.0.113.0/25"));

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.200", "2001:db8::1", "10.1.2.3"})
    void publicAndListedAddressesAreAllowed(String address) {
        assertThat(guard.allows(NetUtil.createInetAddressFromIpAddressString(address)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10.2.0.1",
                "127.0.0.2",
                "0.0.0.0",
                "169.254.1.1",
                "100.64.0.1",
                "203.0.113.1",
                "::1",
                "fd00::1",
                "fe80::1",
                "::ffff:10.2.0.1",
                "64:ff9b::a02:1",
                "2002:a02:1::"
            })
    void allOthersAreRefused(String address) {
        assertThat(guard.allows(NetUtil.createInetAddressFromIpAddressString(address)))
                .isFalse();
    }
}
