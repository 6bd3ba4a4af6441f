package dev.tenure.local.kubelet;

import io.fabric8.kubernetes.client.KubernetesClient;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;

/** What all pods of the one node share. */
record Node(
        KubernetesClient client,
        Path home,
        Path logs,
        Path tenureCommand,
        Supplier<String> podAddresses,
        ExecutorService threads) {
    static final String NAME = "local";

    Path volume(String persistentVolume) {
        return home.resolve("volumes").resolve(persistentVolume);
    }
}
