package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.identity.session.SignUpTenants;
import dev.tenure.manifest.TenantModel;
import dev.tenure.registry.Actor;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.settings.SignInSettings;
import java.math.BigDecimal;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Creates the tenants of open sign-up. All are children of one tenant, whose spend limit is their common budget. As one
 * tree they also have one share of workers and of the shared runtime, however many accounts a stranger makes.
 */
public final class SignUpTenantCreator implements SignUpTenants {

    /** The admin API gives this id to nobody else. */
    public static final String PARENT = "system-sign-ups";

    private static final Logger LOG = Logger.getLogger(SignUpTenantCreator.class);
    private static final String MARK = "tenure.dev/sign-ups";
    private static final Actor API = new Actor("tenure:api", null, null, null);

    private final WriteContext writes;
    private final TenantCreator creator;
    private final int maxTenants;
    private final BigDecimal maxSpend;

    public SignUpTenantCreator(WriteContext writes, TenantCreator creator, SignInSettings settings) {
        this.writes = writes;
        this.creator = creator;
        this.maxTenants = settings.maxSignUpTenants();
        this.maxSpend = settings.maxSignUpSpendPerMonth();
    }

    @Override
    public void create(String tenantId, String displayName, Actor actor) {
        ObjectNode spec = JsonNodeFactory.instance
                .objectNode()
                .put("displayName", displayName)
                .put("plan", "free")
                .put("parent", PARENT);
        Tenant draft = writes.tenants.draft(tenantId, spec);
        TenantModel.of(draft, writes.plans);
        exclusively(() -> {
            StoredAncestry parent = ensureParent();
            if (writes.tree
                    .ancestry(tenantId)
                    .filter(made -> PARENT.equals(made.tenant().row().parentId()))
                    .isPresent()) {
                return;
            } else if (!parent.isOpen() || writes.tree.countDescendants(PARENT) >= maxTenants) {
                throw ApiException.forbidden("Sign-up has no room for another tenant; ask for an invitation");
            } else if (writes.tenants.find(tenantId).isPresent()) {
                // An earlier attempt made the resource. The operator is about to write its row.
                throw ResourceClient.registryIsBehind();
            }
            creator.requireRoomOnPlatform();
            creator.createResourceAndRow(draft, Optional.of(parent), actor);
        });
    }

    /** Applies a changed budget at start-up, if there have been sign-ups. */
    public void updateBudget() {
        try {
            if (writes.tenants.find(PARENT).isPresent()) {
                exclusively(this::ensureParent);
            }
        } catch (RuntimeException e) {
            LOG.warnf("The budget of sign-ups is applied at the next sign-up: %s", e.getMessage());
        }
    }

    private void exclusively(Runnable work) {
        try {
            creator.exclusively(work);
        } catch (ResourceClient.Outdated conflict) {
            throw ResourceClient.registryIsBehind();
        }
    }

    private StoredAncestry ensureParent() {
        ObjectNode budget = JsonNodeFactory.instance.objectNode();
        budget.putObject("limits").put("maxSpendPerMonth", maxSpend);
        Tenant parent = writes.tenants.find(PARENT).orElse(null);
        if (parent == null) {
            Tenant draft = writes.tenants.draft(
                    PARENT, budget.put("displayName", "Sign-ups").put("plan", "enterprise"));
            draft.getMetadata().getAnnotations().put(MARK, "true");
            creator.createResourceAndRow(draft, Optional.empty(), API);
        } else if (!parent.getMetadata().getAnnotations().containsKey(MARK)) {
            throw ApiException.unavailable("Sign-up needs the tenant id " + PARENT + ", which is in other use");
        } else if (!hasBudget(parent.getSpec().limits())) {
            writes.tenants.patch(parent, ResourceClient.ofSpec(budget));
        }
        return writes.tree.ancestry(PARENT).orElseThrow(ResourceClient::registryIsBehind);
    }

    private boolean hasBudget(TenantSpec.@Nullable Limits limits) {
        BigDecimal set = limits == null ? null : limits.maxSpendPerMonth();
        return set != null && set.compareTo(maxSpend) == 0;
    }
}
