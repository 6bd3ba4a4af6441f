package dev.tenure.admin.resources;

import static dev.tenure.admin.resources.Csv.line;
import static dev.tenure.admin.resources.Csv.text;

import dev.tenure.registry.usage.CallerUsageReports;
import dev.tenure.registry.usage.UsageReports.Charges;
import dev.tenure.registry.usage.UsageReports.OfAgent;
import dev.tenure.registry.usage.UsageReports.OfDay;
import dev.tenure.registry.usage.UsageReports.OfModel;
import dev.tenure.registry.usage.UsageReports.Totals;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The lists of a usage report as RFC 4180 tables, whose headings are the names of the JSON fields. */
final class UsageCsv {

    private static final String TOTALS = "runs,inputTokens,outputTokens,totalTokens";
    private static final String CHARGES = "calls,estimatedCalls,cost,saved";

    private UsageCsv() {}

    static String ofAgents(List<OfAgent> agents) {
        return table(
                line("agentId", TOTALS, CHARGES),
                agents,
                agent -> line(text(agent.agentId()), cells(agent.totals()), cells(agent.charges())));
    }

    static String ofDays(List<OfDay> days) {
        return table(
                line("day", TOTALS, CHARGES),
                days,
                day -> line(day.day().toString(), cells(day.totals()), cells(day.charges())));
    }

    static String ofModels(List<OfModel> models) {
        return table(
                line("model,modelProvider,inputTokens,cachedTokens,outputTokens,totalTokens", CHARGES),
                models,
                model -> line(
                        text(model.model()),
                        text(model.modelProvider()),
                        numbers(model.inputTokens(), model.cachedTokens(), model.outputTokens(), model.totalTokens()),
                        cells(model.charges())));
    }

    static String ofKeys(List<CallerUsageReports.OfKey> keys) {
        return table(
                line("accessId,name,agentId", TOTALS, "calls,cost"),
                keys,
                key -> line(
                        text(key.accessId()),
                        optional(key.name()),
                        optional(key.agentId()),
                        numbers(key.runs(), key.inputTokens(), key.outputTokens(), key.totalTokens(), key.calls()),
                        key.cost().toPlainString()));
    }

    static String ofUsers(List<CallerUsageReports.OfUser> users) {
        return table(
                line("userId,name,email,totalTokens,cost"),
                users,
                user -> line(
                        user.userId().toString(),
                        optional(user.name()),
                        optional(user.email()),
                        numbers(user.totalTokens()),
                        user.cost().toPlainString()));
    }

    private static String optional(@Nullable String value) {
        return value == null ? "" : text(value);
    }

    private static <T> String table(String headings, List<T> rows, Function<T, String> line) {
        return rows.stream().map(line).collect(Collectors.joining("", headings, ""));
    }

    private static String cells(Totals totals) {
        return numbers(totals.runs(), totals.inputTokens(), totals.outputTokens(), totals.totalTokens());
    }

    private static String cells(Charges charges) {
        return String.join(
                ",",
                numbers(charges.calls(), charges.estimatedCalls()),
                charges.cost().toPlainString(),
                charges.saved().toPlainString());
    }

    private static String numbers(long... numbers) {
        return LongStream.of(numbers).mapToObj(Long::toString).collect(Collectors.joining(","));
    }
}
