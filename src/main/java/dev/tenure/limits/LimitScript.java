package dev.tenure.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the Redis commands that call limits.lua, which Redis has loaded under this digest. */
record LimitScript(String digest, Duration leaseTime) {

    private static final String SOURCE = source();

    /** The braces are a hash tag. It puts all keys on one cluster node, so one script can change them atomically. */
    static final String PREFIX = "tenure:{limits}:";

    static Request load() {
        return Request.cmd(Command.SCRIPT).arg("LOAD").arg(SOURCE);
    }

    Request admit(LimitRequest request, String lease) {
        Request command = call(request.countsRequest() ? "admit" : "check", keys(request))
                .arg(lease)
                .arg(request.rateLimits().size());
        for (RateLimit rateLimit : request.rateLimits()) {
            command.arg(rateLimit.requestsPerMinute()).arg(rateLimit.tokensPerMinute());
        }
        request.concurrencyLimits().forEach(concurrency -> command.arg(concurrency.max()));
        return command;
    }

    /** Reads the reply to {@link #admit}. */
    static LimitCheck readAdmitReply(LimitRequest request, Response reply) {
        var limits = new LimitCheck();
        Iterator<Response> used = reply.iterator();
        for (RateLimit rateLimit : request.rateLimits()) {
            limits.check(
                    rateLimit,
                    used.next().toLong(),
                    used.next().toLong(),
                    used.next().toLong());
        }
        for (ConcurrencyLimit concurrency : request.concurrencyLimits()) {
            limits.check(concurrency, used.next().toLong());
        }
        return limits;
    }

    Request finish(LimitRequest request, String lease, long tokens) {
        return call("finish", keys(request))
                .arg(lease)
                .arg(request.rateLimits().size())
                .arg(tokens);
    }

    /** Always writes a probe key, so that a Redis that is full or read-only is not taken for healthy. */
    Request renew(Map<String, List<ConcurrencyLimit>> leases) {
        List<String> keys = new ArrayList<>();
        List<String> holders = new ArrayList<>();
        leases.forEach((lease, held) -> held.forEach(concurrency -> {
            keys.add(key(concurrency));
            holders.add(lease);
        }));
        keys.add(PREFIX + "probe");

        Request command = call("renew", keys);
        holders.forEach(command::arg);
        return command.arg("probe");
    }

    Request reserve(String replica, List<Budget> budgets) {
        Request command =
                call("reserve", budgetKeys(budgets.stream().map(Budget::id))).arg(replica);
        budgets.forEach(
                budget -> command.arg(budget.limit()).arg(budget.spent()).arg(budget.amount()));
        return command;
    }

    Request adjust(String replica, List<BudgetChange> changes, Duration memory) {
        Request command = call("adjust", budgetKeys(changes.stream().map(BudgetChange::id)))
                .arg(replica)
                .arg(memory.toMillis());
        changes.forEach(change -> command.arg(change.change()).arg(change.spent()));
        return command;
    }

    Request publish(String replica, Map<String, Long> held) {
        Request command = call("publish", budgetKeys(held.keySet().stream())).arg(replica);
        held.values().forEach(amount -> command.arg(amount.longValue()));
        return command;
    }

    private static List<String> budgetKeys(Stream<String> ids) {
        return ids.map(id -> PREFIX + "spend:" + id).toList();
    }

    private Request call(String operation, List<String> keys) {
        Request command = Request.cmd(Command.EVALSHA).arg(digest).arg(keys.size());
        keys.forEach(command::arg);
        return command.arg(operation).arg(RateLimit.WINDOW_MILLIS).arg(leaseTime.toMillis());
    }

    private static List<String> keys(LimitRequest request) {
        List<String> keys = new ArrayList<>();
        request.rateLimits().forEach(rateLimit -> keys.add(PREFIX + "budget:" + rateLimit.id()));
        request.concurrencyLimits().forEach(concurrency -> keys.add(key(concurrency)));
        return keys;
    }

    private static String key(ConcurrencyLimit concurrency) {
        return PREFIX + "slots:" + concurrency.id();
    }

    private static String source() {
        try (InputStream in = requireNonNull(LimitScript.class.getResourceAsStream("limits.lua"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
