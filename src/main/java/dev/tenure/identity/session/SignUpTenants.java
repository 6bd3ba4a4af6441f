package dev.tenure.identity.session;

import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;

/** Creates the tenants of open sign-up. The API writes their resources, so it provides this. */
@FunctionalInterface
public interface SignUpTenants {

    /** Does nothing if an earlier call has made the tenant. Throws an {@link ApiException} if there is no room. */
    void create(String tenantId, String displayName, Actor actor);
}
