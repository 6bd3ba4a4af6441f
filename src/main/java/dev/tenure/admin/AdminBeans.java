package dev.tenure.admin;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.SignUpTenantCreator;
import dev.tenure.admin.change.SystemTenant;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.quarkus.arc.Unremovable;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Makes the admin API's beans. Each is made on first use, so a process without this role reads none of its settings. */
final class AdminBeans {
    @Produces
    @Singleton
    WriteContext writes(KubernetesClient kubernetes, Database database) {
        return new WriteContext(
                kubernetes, database, Settings.read(InstallationSettings.class), Settings.read(ApiSettings.class));
    }

    @Produces
    @Singleton
    TenantCreator tenantCreator(WriteContext writes) {
        return new TenantCreator(writes, Settings.read(ApiSettings.class));
    }

    @Produces
    @Singleton
    SignUpTenantCreator signUpTenants(WriteContext writes, TenantCreator creator) {
        return new SignUpTenantCreator(writes, creator, Settings.read(SignInSettings.class));
    }

    @Produces
    @Singleton
    SystemTenant systemTenant(TenantCreator creator, Clock clock) {
        return new SystemTenant(creator, clock);
    }

    @Produces
    @Singleton
    TenantScope tenantScope(Database database) {
        return new TenantScope(new TenantTreeRepository(database));
    }

    /** Lets a resource method take {@code @Context Caller caller}. */
    @Produces
    @Unremovable
    Caller caller(RoutingContext context) {
        return context.get(BearerAuthentication.CALLER);
    }
}
