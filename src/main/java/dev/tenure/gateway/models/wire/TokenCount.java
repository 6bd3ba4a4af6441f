package dev.tenure.gateway.models.wire;

import dev.tenure.registry.usage.ModelTokens;
import org.jspecify.annotations.Nullable;

/**
 * Works out the tokens to charge for one attempt.
 *
 * @param whole whether the provider's answer is complete
 * @param trusted false for a provider at an address that a tenant chose
 * @param maxOutput the most output tokens that the provider was allowed
 */
public record TokenCount(
        ModelRequest request, Answer answer, boolean whole, boolean trusted, long maxOutput, long millis) {
    /** The assumed speed of a model whose output could not be seen. */
    private static final int TOKENS_PER_SECOND = 50;

    /** An untrusted report may differ from Tenure's own count by this factor, and by a few tokens for short texts. */
    private static final int TOLERANCE = 4;

    private static final int MARGIN = 64;

    public boolean needsTokenizer() {
        return !trusted || reported() == null;
    }

    public ModelTokens tokens() {
        ModelTokens reported = reported();
        if (reported != null && trusted) {
            return reported;
        }
        long input = Tokenizer.countInput(request);
        long output = countOutput();
        ReportedUsage usage = answer.usage();
        if (reported != null) {
            long heldInput = near(reported.input(), input);
            long heldOutput = near(reported.output(), output);
            return new ModelTokens(
                    heldInput,
                    reported.cached(),
                    heldOutput,
                    heldInput != reported.input() || heldOutput != reported.output());
        } else if (usage != null && trusted) {
            // Some providers report the usage so far in every chunk.
            return new ModelTokens(
                    usage.prompt() > 0 ? usage.prompt() : input,
                    usage.cached(),
                    Math.max(usage.output(), output),
                    true);
        }
        return new ModelTokens(input, 0, output, true);
    }

    /** The provider's report, if it is final and has both counts. */
    private @Nullable ModelTokens reported() {
        ReportedUsage usage = answer.usage();
        if (usage == null || !whole) {
            return null;
        } else if (request.route() == ModelRoute.EMBEDDINGS) {
            long input = Math.max(usage.prompt(), usage.total());
            return input > 0 ? new ModelTokens(input, 0, 0, false) : null;
        }
        boolean plausible =
                usage.prompt() > 0 && usage.output() >= (answer.text().length() > 0 ? 1 : 0);
        return plausible ? new ModelTokens(usage.prompt(), usage.cached(), usage.output(), false) : null;
    }

    private long countOutput() {
        if (request.route() == ModelRoute.EMBEDDINGS) {
            return 0;
        }
        long output = whole || answer.hasContent()
                ? Tokenizer.count(answer.text())
                : millis * TOKENS_PER_SECOND / 1000 * request.choices();
        return Math.max(1, Math.min(output, maxOutput));
    }

    private static long near(long reported, long counted) {
        return Math.max(counted / TOLERANCE, Math.min(reported, counted * TOLERANCE + MARGIN));
    }
}
