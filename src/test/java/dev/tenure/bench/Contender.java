package dev.tenure.bench;

import dev.tenure.bench.Wrk.Round;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A server in the gateway's or the router's benchmark, with the calls that it takes and what has been measured of it. */
final class Contender {
    record Load(int threads, int connections, int roundSeconds) {}

    /** In the router's benchmark, each is also the name of a model, and of a base URL of the mock. */
    enum Mode {
        PLAIN,
        STREAMED;

        String model() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String name;
    private final LoadTarget server;
    private final Load load;
    private final Map<Mode, Wrk> clients = new EnumMap<>(Mode.class);
    private final Map<Mode, List<Round>> measured = new EnumMap<>(Mode.class);
    private final List<Wrk.Call> streamedCalls;
    private final List<Long> firstTokens = new ArrayList<>();
    private long answered;
    private long abandoned;

    Contender(String name, LoadTarget server, Path home, Load load, Function<Mode, List<Wrk.Call>> calls) {
        this.name = name;
        this.server = server;
        this.load = load;
        this.streamedCalls = calls.apply(Mode.STREAMED);
        for (Mode mode : Mode.values()) {
            clients.put(
                    mode,
                    new Wrk(home.resolve(name + "-" + mode.model() + ".calls"), load.threads(), calls.apply(mode)));
            measured.put(mode, new ArrayList<>());
        }
    }

    String name() {
        return name;
    }

    /** Load that is left out of the figures. */
    Round drive(Mode mode, int seconds) {
        return drive(mode, load.connections(), seconds);
    }

    Round drive(Mode mode, int connections, int seconds) {
        Round round = clients.get(mode).drive(server, connections, seconds);
        answered += round.answered();
        abandoned += round.connections();
        server.awaitIdle();
        return round;
    }

    void measureRound(Mode mode) {
        measured.get(mode).add(drive(mode, load.roundSeconds()));
    }

    /** Makes the call of that number, and leaves it out of the figures. */
    long timeFirstToken(int number, String firstWord) {
        answered++;
        return FirstToken.time(server, streamedCalls.get(number % streamedCalls.size()), firstWord);
    }

    void measureFirstTokens(int count, String firstWord) {
        IntStream.range(0, count).forEach(number -> firstTokens.add(timeFirstToken(number, firstWord)));
    }

    List<Round> rounds(Mode mode) {
        return measured.get(mode);
    }

    double callsPerSecond(Mode mode) {
        return Round.median(rounds(mode), Round::perSecond);
    }

    long firstTokenMicros(int percentile) {
        return firstTokens.stream().sorted().toList().get(firstTokens.size() * percentile / 100);
    }

    long answered() {
        return answered;
    }

    /** The most calls that wrk can have hung up on. */
    long abandoned() {
        return abandoned;
    }
}
