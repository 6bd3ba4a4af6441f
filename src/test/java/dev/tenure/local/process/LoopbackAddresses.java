package dev.tenure.local.process;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One stack's addresses on loopback: a block of ports below the ephemeral range, and a /16 for its Services and pods. The
 * stack holds the block's first port open. That reserves the block against other stacks until the process ends.
 */
public final class LoopbackAddresses implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    private static final int FIRST_PORT = 20_000;
    private static final int PORTS = 100;
    private static final int BLOCKS = 100;

    public enum Port {
        CLAIM,
        ETCD,
        ETCD_PEER,
        API_SERVER,
        POSTGRES,
        RUNTIME_POSTGRES,
        DEMO_MODEL,
        SMTP
    }

    private final ServerSocket claim;
    private final int block;
    private int pods;

    private LoopbackAddresses(ServerSocket claim, int block) {
        this.claim = claim;
        this.block = block;
    }

    /** A stack with data takes the block that it had, since its Services keep their addresses. */
    static LoopbackAddresses claim(Path blockFile) {
        if (Files.exists(blockFile)) {
            int block = Integer.parseInt(Unchecked.get(() -> Files.readString(blockFile)));
            return tryClaim(block)
                    .orElseThrow(() -> new IllegalStateException("Another program holds this stack's ports, from "
                            + port(block, Port.CLAIM) + " upward. End it, or start afresh with `make clean`."));
        }
        // Stacks begin their search at different places, so that one seldom takes the block of a stopped one.
        LoopbackAddresses addresses = IntStream.range(0, BLOCKS)
                .mapToObj(step -> tryClaim(Math.floorMod(blockFile.hashCode() + step, BLOCKS)))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No block of ports from " + FIRST_PORT + " is free"));
        Unchecked.write(blockFile, String.valueOf(addresses.block));
        return addresses;
    }

    /** A port outside every stack's block, for a program that cannot choose its own. */
    public static int freePort() {
        return Unchecked.get(() -> {
            try (ServerSocket socket = listen(0)) {
                return socket.getLocalPort();
            }
        });
    }

    public int port(Port port) {
        return port(block, port);
    }

    public String url(Port port) {
        return "http://" + LOOPBACK + ":" + port(port);
    }

    public String serviceRange() {
        return prefix() + ".0.0/17";
    }

    public synchronized String nextPodAddress() {
        int pod = pods++ % (128 * 250);
        return prefix() + "." + (128 + pod / 250) + "." + (1 + pod % 250);
    }

    private String prefix() {
        return "127." + (100 + block);
    }

    private static int port(int block, Port port) {
        return FIRST_PORT + block * PORTS + Arrays.asList(Port.values()).indexOf(port);
    }

    private static Optional<LoopbackAddresses> tryClaim(int block) {
        try {
            // The claim port is tried first, so that the ports of a stack that is starting are never touched.
            for (Port port : Port.values()) {
                listen(port(block, port)).close();
            }
            return Optional.of(new LoopbackAddresses(listen(port(block, Port.CLAIM)), block));
        } catch (IOException taken) {
            return Optional.empty();
        }
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    @Override
    public void close() {
        Unchecked.run(claim::close);
    }
}
