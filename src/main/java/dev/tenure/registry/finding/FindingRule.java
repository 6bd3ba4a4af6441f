package dev.tenure.registry.finding;

import java.util.Locale;

/** The kinds of finding. Each has a query for the tenant, subject, agent and message of those that hold at {@code :now}. */
enum FindingRule {
    UNUSED_KEY("""
            SELECT tenant_id, access_id, agent_id,
                format('The key has not been used since %s. Revoke it if nobody needs it.',
                    to_char(coalesce(last_used_at, created_at) AT TIME ZONE 'UTC', 'YYYY-MM-DD'))
            FROM live_keys WHERE coalesce(last_used_at, created_at) < CAST(:now AS timestamptz) - interval '2160 hours'
            """),

    REVOKED_MAKER("""
            SELECT k.tenant_id, k.access_id, k.agent_id,
                format('The key still works, but the key %s that made it is revoked. If that one leaked, revoke this one too.',
                    k.maker_id)
            FROM live_keys k JOIN agent_access maker ON maker.access_id = k.maker_id WHERE maker.revoked_at IS NOT NULL
            """),

    OWNER_WITHOUT_MFA("""
            SELECT m.tenant_id, CAST(m.user_id AS text), CAST(NULL AS text),
                   CAST('The owner signs in without a second factor. Ask the owner to set up TOTP.' AS text)
            FROM membership m JOIN user_account u USING (user_id)
            WHERE m.role = 'owner' AND u.totp_secret IS NULL AND u.disabled_at IS NULL
            """),

    PLAIN_HTTP("""
            SELECT owner, name, CAST(NULL AS text),
                CAST('The provider has a public address and an http URL, so its key and all prompts travel unencrypted. '
                    || 'Use an https URL.' AS text)
            FROM unnest(CAST(:owners AS text[]), CAST(:providers AS text[])) plain (owner, name)
            """),

    /** The busiest hour of the last day, against the average hour of the week before that day. */
    REFUSAL_SURGE("""
            SELECT tenant_id, tenant_id, CAST(NULL AS text),
                format('The gateway refused %s calls in one hour of the last day, and %s an hour in the week before. '
                    || 'Look for a leaked key, a broken client or a limit that is too low.', peak, round(usual))
            FROM (SELECT tenant_id, max(refusals) FILTER (WHERE recent) AS peak,
                      coalesce(sum(refusals) FILTER (WHERE NOT recent), 0) / (7 * 24) AS usual
                  FROM (SELECT *, hour > CAST(:now AS timestamptz) - interval '24 hours' AS recent
                        FROM refusals_by_hour) hours
                  GROUP BY tenant_id) counted
            WHERE peak >= 100 AND peak >= 10 * usual
            """);

    private final String query;

    FindingRule(String query) {
        this.query = query;
    }

    String kind() {
        return name().toLowerCase(Locale.ROOT);
    }

    String query() {
        return query;
    }
}
