package dev.tenure.bench;

import static org.awaitility.Awaitility.await;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.parsetools.RecordParser;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Many slow streams: an upstream that sends tokens slowly until it is told to end, and the callers that read them. */
final class OpenStreams implements AutoCloseable {
    private static final int DRIP_MILLIS = 200;
    private static final int TOKENS_BEFORE_MEASURING = 20;

    /** What the upstream sends, and how a caller knows the gateway's events for a token, the end and an error. */
    record Format(
            String opening,
            String token,
            String closing,
            Predicate<String> isToken,
            Predicate<String> isEnd,
            Predicate<String> isError) {
        /** Takes a whole stream of LangFlow's, whose first token it repeats. */
        static Format ofRun(String stream) {
            int start = stream.indexOf("{\"event\": \"token\"");
            int end = stream.indexOf("\n\n", start) + 2;
            return new Format(
                    stream.substring(0, start),
                    stream.substring(start, end),
                    stream.substring(end),
                    event -> event.startsWith("event: token"),
                    event -> event.startsWith("event: end"),
                    event -> event.startsWith("event: error"));
        }

        /** Takes a whole stream of a model's, and repeats the chunk that has the word. */
        static Format ofCompletion(String stream, String word) {
            int start = stream.lastIndexOf("data: ", stream.indexOf(word));
            int end = stream.indexOf("\n\n", start) + 2;
            return new Format(
                    stream.substring(0, start),
                    stream.substring(start, end),
                    stream.substring(end),
                    event -> event.contains(word),
                    event -> event.equals("data: [DONE]"),
                    event -> event.contains("\"error\""));
        }
    }

    private final Vertx vertx = Vertx.vertx();
    private final Format format;
    private final int port;
    private final AtomicInteger flowing = new AtomicInteger();
    private volatile boolean ending;

    OpenStreams(Format format) {
        this.format = format;
        port = result(vertx.createHttpServer()
                        .requestHandler(request -> request.end().onSuccess(read -> drip(request.response())))
                        .listen(0, LoadTarget.HOST))
                .actualPort();
    }

    String upstreamUrl() {
        return "http://" + LoadTarget.HOST + ":" + port;
    }

    /** Measures while all streams are open and flowing. Fails unless each of them then ends well. */
    double measure(LoadTarget gateway, List<Wrk.Call> calls, int count, DoubleSupplier measurement) {
        HttpClient client = vertx.createHttpClient(new HttpClientOptions(), new PoolOptions().setHttp1MaxSize(count));
        Future<?> all = Future.all(IntStream.range(0, count)
                .mapToObj(i -> calls.get(i % calls.size()))
                .map(call -> client.request(HttpMethod.POST, gateway.port(), LoadTarget.HOST, call.path())
                        .compose(request -> request.putHeader("Authorization", "Bearer " + call.token())
                                .putHeader("Content-Type", "application/json")
                                .send(call.body())
                                .compose(this::read)))
                .toList());
        await().atMost(Duration.ofMinutes(1)).until(() -> flowing.get() == count || all.failed());
        double measured = measurement.getAsDouble();
        ending = true;
        result(all.eventually(() -> client.close()));
        return measured;
    }

    private void drip(HttpServerResponse response) {
        response.setChunked(true).putHeader("Content-Type", "text/event-stream").write(format.opening());
        vertx.setPeriodic(DRIP_MILLIS, timer -> {
            if (response.closed()) {
                vertx.cancelTimer(timer);
            } else if (ending) {
                vertx.cancelTimer(timer);
                response.end(format.closing());
            } else {
                response.write(format.token());
            }
        });
    }

    private Future<Void> read(HttpClientResponse response) {
        if (response.statusCode() != 200) {
            return response.body().compose(body -> Future.failedFuture(response.statusCode() + " " + body));
        }
        Promise<Void> ended = Promise.promise();
        var tokens = new AtomicInteger();
        RecordParser.newDelimited("\n\n", response)
                .exceptionHandler(ended::tryFail)
                .endHandler(end -> ended.tryFail("A stream stopped without its end event"))
                .handler(bytes -> {
                    String event = bytes.toString();
                    if (format.isToken().test(event) && tokens.incrementAndGet() == TOKENS_BEFORE_MEASURING) {
                        flowing.incrementAndGet();
                    } else if (format.isEnd().test(event)) {
                        ended.tryComplete();
                    } else if (format.isError().test(event)) {
                        ended.tryFail(event);
                    }
                });
        return ended.future();
    }

    private static <T> T result(Future<T> future) {
        return future.toCompletionStage()
                .toCompletableFuture()
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
    }

    @Override
    public void close() {
        result(vertx.close());
    }
}
