package dev.tenure.gateway.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenure.input.Digest;
import dev.tenure.limits.ConcurrencyLimit;
import dev.tenure.registry.lookup.TenantState;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A caller, and an active agent that it may run. */
public record AuthorizedCall(Caller caller, CachedAgent agent) {

    /**
     * The id in LangFlow of the caller's session. It begins with the flow's id, because an external chat memory is keyed
     * by session only. Keys share their sessions. A token's is its subject's own, in a form that no key can spell.
     */
    public String runtimeSession(String sessionId) {
        UUID flowId = requireNonNull(agent.runtime()).flowId();
        if (caller.credential() instanceof Credential.Token token) {
            // No part but the issuer can contain a NUL, so different parts never give the same text.
            return flowId + "@" + digest(token.issuer(), token.home(), token.subject(), sessionId);
        } else if (caller.credential() instanceof Credential.Member member) {
            // These have one NUL, and an outside token's parts have at least three.
            return flowId + "@" + digest(member.accessId(), sessionId);
        }
        return flowId + ":" + sessionId;
    }

    /** The limits on concurrent shared runs: the tenant's, its whole tree's, and any that it or an ancestor sets. */
    public List<ConcurrencyLimit> sharedRunLimits(int perTenant, int perTree) {
        Map<String, Integer> subtrees = new LinkedHashMap<>();
        for (TenantState tenant : caller.tenantChain()) {
            Long max = tenant.limits().maxSharedRuns();
            if (max != null) {
                subtrees.put(tenant.id(), (int) Math.min(max, Integer.MAX_VALUE));
            }
        }
        subtrees.putIfAbsent(caller.rootTenantId(), perTree);
        List<ConcurrencyLimit> runLimits = new ArrayList<>(subtrees.size() + 1);
        runLimits.add(new ConcurrencyLimit("shared:" + caller.tenantId(), perTenant));
        subtrees.forEach((id, max) -> runLimits.add(new ConcurrencyLimit("tree:" + id, max)));
        return runLimits;
    }

    public List<ConcurrencyLimit> dedicatedRunLimits(int perTenant) {
        return List.of(new ConcurrencyLimit("dedicated:" + caller.tenantId(), perTenant));
    }

    private static String digest(String... parts) {
        return HexFormat.of()
                .formatHex(Digest.sha256().digest(String.join("\0", parts).getBytes(UTF_8)));
    }
}
