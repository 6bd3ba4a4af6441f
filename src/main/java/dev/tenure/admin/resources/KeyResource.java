package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.agent.AgentQueries;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.Revocation;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hibernate.validator.constraints.CodePointLength;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** An agent's API keys. The caller has a token, or one of these keys with the scope {@code manage}. */
@Path("/api/v1")
@Tag(name = "Keys")
@SecurityRequirement(name = "agentKey")
@SecurityRequirement(name = "agentKeyHeader")
public class KeyResource {
    private static final String KEYS = "/tenants/{id}/agents/{agent}/keys";

    record NewKey(
            @Size(min = 1, max = 5) @Nullable
            List<@NotNull @Pattern(regexp = "invoke|manage|mcp|inference|sessions") String> scopes,

            @CodePointLength(min = 1, max = 256) @Nullable String subject,

            @Pattern(regexp = Formats.TIME, message = Formats.TIME_HINT) @Nullable
            String expiresAt,

            @Valid @Nullable KeyLimits limits,

            @Pattern(regexp = Formats.LABEL) @Nullable String project) {}

    record KeyLimits(
            @Min(1) @Max(1_000_000_000) @Nullable Long requestsPerMinute,
            @Min(1) @Max(1_000_000_000) @Nullable Long tokensPerMinute,
            @Min(0) @Max(1_000_000_000) @Nullable BigDecimal maxSpendPerMonth) {}

    private final TenantScope scope;
    private final AgentQueries agents;
    private final KeyOperations keys;

    KeyResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.agents = new AgentQueries(database);
        this.keys = new KeyOperations(database, clock);
    }

    @GET
    @Path(KEYS)
    @RolesAllowed("keys.manage")
    @Operation(
            summary = "List an agent's keys",
            description = "Takes `keys.manage`, or a key of the agent with the scope `manage`.")
    public Page<KeyView> listKeys(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("agent") String agent,
            @Valid @BeanParam Paging paging) {
        return keys.list(caller, findAgent(caller, id, agent), paging);
    }

    @POST
    @Path(KEYS)
    @RolesAllowed("keys.manage")
    @ResponseStatus(201)
    @Operation(
            summary = "Make a key",
            description = "Takes `keys.manage`, or a key of the agent with the scope `manage`, which makes none"
                    + " wider or longer-lived than itself. The key is shown this once.")
    public KeyView createKey(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("agent") String agent,
            JsonBody<NewKey> body) {
        KeyOwner owner = findAgent(caller, id, agent);
        return keys.create(caller, owner, keys.requestOf(body.get()));
    }

    @DELETE
    @Path(KEYS + "/{accessId}")
    @RolesAllowed("keys.manage")
    @Operation(
            summary = "Revoke a key",
            description = "Takes `keys.manage`, or a key of the agent with the scope `manage`. Such a key revokes a"
                    + " key with that scope only if that is itself or descends from it.")
    public void revokeKey(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("agent") String agent,
            @PathParam("accessId") String accessId,
            @QueryParam("withDescendants") @DefaultValue("false") boolean withDescendants,
            @QueryParam("reason") @CodePointLength(max = 256) @Nullable String reason) {
        keys.revoke(caller, findAgent(caller, id, agent), accessId, new Revocation(withDescendants, reason));
    }

    private KeyOwner findAgent(Caller caller, String tenantId, String agent) {
        var id = new AgentId(tenantId, agent);
        ApiKey key = caller.key();
        if (key != null && !key.owner().equals(KeyOwner.of(id))) {
            throw ApiException.forbidden("The key belongs to another agent");
        }
        scope.tenant(caller, tenantId);
        return KeyOwner.of(agents.find(id)
                .filter(found -> ProjectAccess.allows(caller, found.row().projectId()))
                .orElseThrow(() -> ApiException.notFound("agent"))
                .row()
                .id());
    }
}
