package dev.tenure.manifest;

import dev.tenure.crd.TenantSpec.Egress;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyEgressRule;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyIngressRule;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A namespace's two NetworkPolicies: one denies all traffic, and one allows what its runtimes need. */
final class NetworkPolicies {
    private static final List<String> BOTH_WAYS = List.of("Ingress", "Egress");
    private static final Map<String, String> GATEWAY =
            Map.of("app.kubernetes.io/name", Labels.TENURE, Labels.COMPONENT, "gateway");

    /** Private, shared, link-local and reserved ranges, which include cloud metadata services, and Azure's host IP. */
    private static final List<String> CLOSED_IPV4 = List.of(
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
            "224.0.0.0/3");

    /** The NAT64 prefixes are included because they can reach private IPv4 addresses. */
    private static final List<String> CLOSED_IPV6 =
            List.of("64:ff9b::/96", "64:ff9b:1::/48", "fc00::/7", "fe80::/10", "ff00::/8");

    private NetworkPolicies() {}

    static List<NetworkPolicy> of(
            TenantModel tenant, Installation installation, Function<String, ObjectMeta> metadata) {
        return List.of(
                policy(metadata.apply("deny-all"), Map.of(), List.of(), List.of()),
                policy(
                        metadata.apply("allow-runtimes"),
                        Map.of(Labels.COMPONENT, Labels.RUNTIME),
                        List.of(ingress(installation)),
                        egress(tenant, installation)));
    }

    private static NetworkPolicy policy(
            ObjectMeta metadata,
            Map<String, String> pods,
            List<NetworkPolicyIngressRule> ingress,
            List<NetworkPolicyEgressRule> egress) {
        NetworkPolicy policy = new NetworkPolicy();
        policy.setMetadata(metadata);
        policy.setSpec(new NetworkPolicySpec(egress, ingress, NetworkPeer.Pods.selector(pods), BOTH_WAYS));
        return policy;
    }

    private static NetworkPolicyIngressRule ingress(Installation installation) {
        List<NetworkPeer> callers = new ArrayList<>(List.of(new NetworkPeer.Pods(installation.namespace(), GATEWAY)));
        callers.addAll(installation.systemPeers());
        return new NetworkPolicyIngressRule(peers(callers), List.of(port("TCP", RuntimePod.PORT)));
    }

    private static List<NetworkPolicyEgressRule> egress(TenantModel tenant, Installation installation) {
        List<NetworkPolicyEgressRule> rules = new ArrayList<>();
        rules.add(rule(
                installation.dnsPeers(),
                installation.dnsPorts().stream()
                        .flatMap(number -> Stream.of(port("UDP", number), port("TCP", number)))
                        .toList()));
        rules.add(rule(
                List.of(new NetworkPeer.Pods(installation.namespace(), GATEWAY)),
                List.of(port("TCP", Installation.MODEL_PORT))));
        for (Egress wanted : tenant.spec().egress()) {
            rules.add(rule(
                    List.of(peer(wanted)),
                    wanted.ports().stream().map(number -> port("TCP", number)).toList()));
        }
        if (tenant.plan().internetEgress()) {
            rules.add(rule(
                    List.of(
                            internet("0.0.0.0/0", CLOSED_IPV4, installation),
                            internet("::/0", CLOSED_IPV6, installation)),
                    List.of()));
        }
        return rules;
    }

    private static NetworkPeer peer(Egress egress) {
        return egress.cidr() != null
                ? new NetworkPeer.Addresses(egress.cidr(), List.of())
                : new NetworkPeer.Pods(Objects.requireNonNull(egress.namespace()), Map.of());
    }

    private static NetworkPeer internet(String all, List<String> closed, Installation installation) {
        Stream<String> sameFamily =
                installation.closedRanges().stream().filter(cidr -> cidr.contains(":") == all.contains(":"));
        return new NetworkPeer.Addresses(
                all, Stream.concat(closed.stream(), sameFamily).distinct().toList());
    }

    private static NetworkPolicyEgressRule rule(List<NetworkPeer> to, List<NetworkPolicyPort> ports) {
        return new NetworkPolicyEgressRule(ports, peers(to));
    }

    private static List<NetworkPolicyPeer> peers(List<NetworkPeer> peers) {
        return peers.stream().map(NetworkPeer::toPolicyPeer).toList();
    }

    private static NetworkPolicyPort port(String protocol, int number) {
        return new NetworkPolicyPort(null, new IntOrString(number), protocol);
    }
}
