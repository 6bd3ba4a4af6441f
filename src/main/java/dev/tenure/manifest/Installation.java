package dev.tenure.manifest;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The settings of an installation that affect manifests.
 *
 * @param namespace where Tenure itself runs
 * @param closedRanges CIDRs that internet egress excludes, in addition to the private ranges
 * @param serviceAccountAnnotations values may hold {@code {tenant}} and {@code {namespace}}
 * @param extraComponents the components that the shared runtime may run beside the reviewed ones
 * @param assignedUserIds whether the cluster gives pods their user and group ids, as OpenShift does
 */
public record Installation(
        String namespace,
        String runtimeImage,
        List<String> imagePullSecrets,
        List<NetworkPeer> dnsPeers,
        List<NetworkPeer> systemPeers,
        List<String> closedRanges,
        Map<String, String> serviceAccountAnnotations,
        Set<String> extraComponents,
        List<Integer> dnsPorts,
        boolean assignedUserIds) {

    /** The gateway's port for the model calls of runs. */
    static final int MODEL_PORT = 8081;

    /** The name of the chart's Service for that port. */
    String modelHost() {
        return "tenure-models." + namespace + ".svc";
    }

    Map<String, String> serviceAccountAnnotations(String tenantId, String inNamespace) {
        Map<String, String> annotations = new TreeMap<>(serviceAccountAnnotations);
        annotations.replaceAll(
                (key, value) -> value.replace("{tenant}", tenantId).replace("{namespace}", inNamespace));
        return annotations;
    }
}
