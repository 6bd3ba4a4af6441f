package dev.tenure.registry.db;

import dev.tenure.registry.AgentId;
import java.time.Duration;
import org.jdbi.v3.core.Handle;

/**
 * Which tenants' rows a transaction sees under row-level security, and which locks it takes. The locks are advisory
 * locks: unlike row locks, they cover rows that do not exist yet and write nothing.
 *
 * @param timeout how long a statement may take before the connection counts as lost
 */
public record TransactionScope(String tenantId, String agentId, String acrossTenants, String locks, Duration timeout) {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    /** The isolation level is set because a read that follows a lock must see what the last holder wrote. */
    private static final String ENTER = """
            SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
            SELECT set_config('app.tenant_id', :tenant, true),
                   set_config('app.across_tenants', :across, true),
                   set_config('lock_timeout', '5s', true)
            """;

    /** A client that loses its network must not keep its locks until TCP notices. */
    private static final String IDLE_TIMEOUT =
            "; SELECT set_config('idle_in_transaction_session_timeout', '30s', true)";

    private static final String LOCK = IDLE_TIMEOUT + ", ";

    static TransactionScope noTenant() {
        return new TransactionScope("", "", "", "", DEFAULT_TIMEOUT);
    }

    public static TransactionScope reading(String tenantId) {
        return new TransactionScope(tenantId, "", "", "", DEFAULT_TIMEOUT);
    }

    /** Locks the tenant against every other writer of it or its agents. */
    public static TransactionScope changing(String tenantId) {
        return new TransactionScope(
                tenantId, "", "", LOCK + "pg_advisory_xact_lock(hashtextextended(:tenant, 0))", DEFAULT_TIMEOUT);
    }

    /** Like {@link #changing(String)}, and sees all rows: a change of members reads accounts, and may add mail. */
    public static TransactionScope changingMembers(String tenantId) {
        TransactionScope tenant = changing(tenantId);
        return new TransactionScope(tenantId, "", "on", tenant.locks, tenant.timeout);
    }

    /** Sees the rows that belong to no tenant, such as accounts and sessions, and with them those of all tenants. */
    public static TransactionScope accounts() {
        return new TransactionScope("", "", "on", IDLE_TIMEOUT, DEFAULT_TIMEOUT);
    }

    /** Locks the agent against writers of it or its tenant. Writers of other agents are not blocked. */
    public static TransactionScope changing(AgentId id) {
        String locks = """
                pg_advisory_xact_lock_shared(hashtextextended(:tenant, 0)),
                pg_advisory_xact_lock(hashtext(:tenant), hashtext(:agent))
                """;
        return new TransactionScope(id.tenantId(), id.agentId(), "", LOCK + locks, DEFAULT_TIMEOUT);
    }

    /** Reads the rows of all tenants. */
    public static TransactionScope allTenants() {
        return new TransactionScope("", "", "on", "", DEFAULT_TIMEOUT);
    }

    /** Sees all tenants, for the usage writer, which holds row locks on their totals. */
    public static TransactionScope metering() {
        return new TransactionScope("", "", "on", IDLE_TIMEOUT, DEFAULT_TIMEOUT);
    }

    /** Sees no rows, and takes the lock that lets one replica at a time create a tenant. */
    public static TransactionScope addingTenant() {
        return new TransactionScope(
                "", "", "", LOCK + "pg_advisory_xact_lock(hashtextextended('tenure new tenant', 0))", DEFAULT_TIMEOUT);
    }

    /** Like {@link #housekeeping}, and also locks the tenant against every writer of it or its agents. */
    public static TransactionScope erasing(String tenantId) {
        TransactionScope all = housekeeping();
        return new TransactionScope(
                tenantId,
                "",
                all.acrossTenants,
                all.locks + ", pg_advisory_xact_lock(hashtextextended(:tenant, 0))",
                all.timeout);
    }

    /** Sees all tenants and may delete audit and usage rows. Only one such transaction runs at a time. */
    public static TransactionScope housekeeping() {
        String locks = "pg_advisory_xact_lock(hashtextextended('tenure housekeeping', 0))";
        return new TransactionScope("", "", "housekeeping", LOCK + locks, Duration.ofMinutes(10));
    }

    /** Takes one round trip, which the transaction's BEGIN shares. */
    void enter(Handle handle) {
        handle.createUpdate(ENTER + locks)
                .bind("tenant", tenantId)
                .bind("agent", agentId)
                .bind("across", acrossTenants)
                .execute();
    }
}
