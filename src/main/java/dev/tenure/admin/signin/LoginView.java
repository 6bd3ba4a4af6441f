package dev.tenure.admin.signin;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.member.UserTenants;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A pair of tokens, or else the tenants from which the user must select one. */
@JsonNaming(SnakeCaseStrategy.class)
public record LoginView(
        @Nullable String accessToken,

        @Schema(description = "Left out if the request used the cookie.") @Nullable
        String refreshToken,

        @Nullable String tokenType,
        @Nullable Long expiresIn,
        @Nullable SignedInUser user,

        @Schema(description = "True if the token is good only for enrolling a second factor.") @Nullable
        Boolean mfaEnrollmentRequired,

        @Nullable Boolean requiresTenantSelection,
        @Nullable String sessionToken,
        @Nullable List<UserTenant> tenants) {

    @JsonNaming(SnakeCaseStrategy.class)
    public record SignedInUser(
            @NotNull UUID id,
            @NotNull String tenantId,
            @NotNull List<String> roles) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record UserTenant(
            @NotNull String id,
            @NotNull String name,
            @NotNull String role,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Schema(nullable = true) @Nullable
            String logoUrl,

            @NotNull @Schema(enumeration = {"active", "blocked"})
            String status) {

        static UserTenant of(UserTenants.Choice choice) {
            return new UserTenant(
                    choice.id(), choice.name(), choice.role(), choice.logoUrl(), choice.open() ? "active" : "blocked");
        }
    }

    /** Also sets the cookie. */
    static LoginView of(LoginResult result, RoutingContext context) {
        if (result instanceof LoginResult.TenantSelection selection) {
            List<UserTenant> tenants =
                    selection.tenants().stream().map(UserTenant::of).toList();
            return new LoginView(
                    null, null, null, null, null, null, true, selection.token().text(), tenants);
        }
        return of((LoginResult.TokenPair) result, context, true);
    }

    /** A page that has only the cookie is not shown the next token, or a script could take it away. */
    static LoginView of(LoginResult.TokenPair pair, RoutingContext context, boolean showsRefreshToken) {
        RefreshCookie.set(context, pair);
        return new LoginView(
                pair.accessToken().text(),
                showsRefreshToken ? pair.refreshToken().text() : null,
                "Bearer",
                pair.accessToken().expiresInSeconds(),
                new SignedInUser(pair.member().id(), pair.member().tenantId(), List.of(pair.role())),
                pair.enrollOnly() ? true : null,
                null,
                null,
                null);
    }
}
