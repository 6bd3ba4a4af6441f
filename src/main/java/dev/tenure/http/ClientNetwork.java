package dev.tenure.http;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;

/** What limits count a client by when it has no credential. */
public final class ClientNetwork {

    private static final int IPV6_PREFIX = 64;

    private ClientNetwork() {}

    /** An IPv4 address, or the /64 of an IPv6 address, since one subscriber has all of that. */
    public static String of(String text) {
        // Some proxies add the client's port, which changes with each connection.
        String host = text.replaceFirst("^([\\d.]+):\\d+$|^\\[(.+)](?::\\d+)?$", "$1$2");
        IPAddress address = host.isEmpty() || host.length() > 64 ? null : new IPAddressString(host).getAddress();
        if (address == null) {
            return "unknown";
        } else if (address.isIPv4Convertible()) {
            return address.toIPv4().toCanonicalString();
        }
        return address.toPrefixBlock(IPV6_PREFIX).toCanonicalString();
    }
}
