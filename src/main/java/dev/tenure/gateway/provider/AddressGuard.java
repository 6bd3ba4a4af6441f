package dev.tenure.gateway.provider;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressNetwork;
import inet.ipaddr.IPAddressString;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;

/** Decides which addresses the gateway may connect to when a tenant wrote the URL. */
public final class AddressGuard {
    private static final IPAddress GLOBAL_IPV6 = range("2000::/3");

    /** Private, shared, link-local and reserved ranges, Azure's host address, and IPv6 ranges that embed IPv4. */
    private static final List<IPAddress> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "168.63.129.16/32",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "224.0.0.0/3",
                    "2001::/32",
                    "2002::/16")
            .map(AddressGuard::range)
            .toList();

    private final List<IPAddress> allowed;
    private final List<IPAddress> closed;

    /**
     * Takes ranges in CIDR notation.
     *
     * @param allowedRanges those that tenants may use although they are not public
     * @param closedRanges public addresses that the installation uses for itself
     */
    public AddressGuard(List<String> allowedRanges, List<String> closedRanges) {
        allowed = allowedRanges.stream().map(AddressGuard::range).toList();
        closed = closedRanges.stream().map(AddressGuard::range).toList();
    }

    public static boolean isPublic(InetAddress address) {
        IPAddress parsed = parse(address);
        return (parsed.isIPv4() || GLOBAL_IPV6.contains(parsed)) && !contains(NOT_PUBLIC, parsed);
    }

    boolean allows(InetAddress address) {
        return contains(allowed, parse(address)) || (isPublic(address) && !contains(closed, parse(address)));
    }

    private static IPAddress parse(InetAddress address) {
        IPAddress parsed = new IPAddressNetwork.IPAddressGenerator().from(address.getAddress());
        return parsed.isIPv6() && parsed.toIPv6().isIPv4Mapped()
                ? parsed.toIPv6().getEmbeddedIPv4Address()
                : parsed;
    }

    private static boolean contains(List<IPAddress> ranges, IPAddress address) {
        return ranges.stream().anyMatch(range -> range.contains(address));
    }

    private static IPAddress range(String cidr) {
        return new IPAddressString(cidr.strip()).getAddress().toPrefixBlock();
    }
}
