package dev.tenure.admin.accounts;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.AccountAdministration;
import dev.tenure.registry.user.User;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** All accounts of the platform. */
@Path("/api/v1")
@Tag(name = Tags.ACCOUNTS)
public class AccountResource {
    public record UserAccount(
            @NotNull UUID id,
            @Nullable String email,
            @NotNull String firstName,
            @NotNull String lastName,

            @NotNull @Schema(enumeration = {"active", "disabled"})
            String status,

            @NotNull Boolean hasPassword,
            @NotNull Boolean hasTotp,
            @NotNull Long tenantCount,
            @NotNull Instant createdAt) {
        static UserAccount of(AccountAdministration.Listed listed) {
            User user = listed.user();
            EmailAddress email = user.email();
            return new UserAccount(
                    user.id(),
                    email == null ? null : email.text(),
                    user.firstName(),
                    user.lastName(),
                    user.disabled() ? "disabled" : "active",
                    user.hasPassword(),
                    user.hasTotp(),
                    listed.tenantCount(),
                    user.createdAt());
        }
    }

    private final AccountAdministration accounts;

    AccountResource(Database database, Clock clock) {
        this.accounts = new AccountAdministration(database, TenantCreator.SYSTEM, clock);
    }

    @GET
    @Path("/users")
    @RolesAllowed("admin:orgs")
    @Operation(summary = "List accounts", description = "Takes `admin:orgs`. `search` is a part of the mail address.")
    public Page<UserAccount> listAccounts(
            @QueryParam("search") @Size(max = EmailAddress.MAX_LENGTH) @Nullable String search,
            @Valid @BeanParam Paging paging) {
        return accounts.page(search == null ? "" : search, paging.request()).map(UserAccount::of);
    }

    @POST
    @Path("/users/{userId}/disable")
    @RolesAllowed("admin:orgs")
    @Operation(summary = "Disable an account", description = "Takes `admin:orgs`. Ends the account's sessions.")
    public UserAccount disableAccount(@Context Caller caller, @PathParam("userId") String userId) {
        return setDisabled(caller, userId, true);
    }

    @POST
    @Path("/users/{userId}/enable")
    @RolesAllowed("admin:orgs")
    @Operation(summary = "Enable an account", description = "Takes `admin:orgs`.")
    public UserAccount enableAccount(@Context Caller caller, @PathParam("userId") String userId) {
        return setDisabled(caller, userId, false);
    }

    private UserAccount setDisabled(Caller caller, String userId, boolean disabled) {
        UUID id = TenantScope.uuid(userId).orElseThrow(() -> ApiException.notFound("account"));
        Session own = caller.session();
        if (disabled && own != null && own.userId().equals(id)) {
            throw ApiException.forbidden("An administrator cannot disable their own account");
        }
        return UserAccount.of(
                accounts.setDisabled(id, disabled, caller.actor()).orElseThrow(() -> ApiException.notFound("account")));
    }
}
