package dev.tenure.registry.usage;

import java.time.YearMonth;
import java.util.UUID;

/** A user or a group of one tenant, as something that usage is charged to. */
public record MemberAccount(String tenantId, String name) {
    static final String USER = "user:";
    static final String GROUP = "group:";

    public static MemberAccount ofUser(String tenantId, UUID userId) {
        return new MemberAccount(tenantId, USER + userId);
    }

    public static MemberAccount ofGroup(String tenantId, UUID groupId) {
        return new MemberAccount(tenantId, GROUP + groupId);
    }

    /** Either {@code user} or {@code group}. */
    public String level() {
        return name.substring(0, name.indexOf(':'));
    }

    public TokenAccount tokensIn(YearMonth month) {
        return new TokenAccount(tenantId, name, month);
    }

    public SpendAccount spendIn(YearMonth month) {
        return new SpendAccount(tenantId, name, month);
    }
}
