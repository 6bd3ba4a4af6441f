package dev.tenure.admin.change;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.Tenant;
import dev.tenure.registry.Ancestry;
import dev.tenure.registry.RowStatus;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.util.Optional;

/** The status that a row gets, by the operator's rules. */
final class Statuses {
    private Statuses() {}

    static RowStatus of(Tenant tenant, Optional<Ancestry> parent) {
        return of(
                tenant,
                tenant.getSpec().suspended() || !parent.map(Ancestry::isOpen).orElse(true));
    }

    static RowStatus of(AgentInstance agent, Ancestry tenant) {
        return of(agent, agent.getSpec().suspended() || !tenant.isOpen());
    }

    private static RowStatus of(HasMetadata resource, boolean suspended) {
        return suspended || !Annotations.blockedBy(resource).isEmpty() ? RowStatus.SUSPENDED : RowStatus.ACTIVE;
    }
}
