package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.admin.signin.ProviderMessages.ProviderCallback;
import dev.tenure.admin.signin.ProviderMessages.ProviderRedirect;
import dev.tenure.admin.signin.ProviderMessages.SignedWalletMessage;
import dev.tenure.admin.signin.ProviderMessages.WalletNonce;
import dev.tenure.http.ApiException;
import dev.tenure.identity.ethereum.WalletAddress;
import dev.tenure.identity.provider.IdentityLinks;
import dev.tenure.identity.provider.OidcChallenges;
import dev.tenure.identity.provider.Proof;
import dev.tenure.identity.provider.WalletChallenges;
import dev.tenure.registry.identity.LinkedIdentity;
import dev.tenure.registry.session.Session;
import dev.tenure.settings.IdentityProviderSettings;
import io.quarkus.security.Authenticated;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Links providers and wallets to the user's account, lists them, and unlinks them. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class LinkedIdentityResource {

    record IdentityChange(
            @Size(max = AccountFields.PASSWORD) @Nullable String password,

            @Size(max = AccountFields.CODE) @Nullable String totp) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record WalletLinkStart(
            @NotNull @Pattern(regexp = "^" + WalletAddress.FORM + "$", message = ProviderMessages.NO_ADDRESS)
            String address,

            @NotNull @Min(1) Long chainId,

            @Size(max = AccountFields.PASSWORD) @Nullable String password,

            @Size(max = AccountFields.CODE) @Nullable String totp) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record UserIdentity(
            @NotNull UUID id,

            @Schema(description = "A provider's name, or `ethereum`. Left out if that provider has been turned off.")
            @Nullable
            String provider,

            @NotNull String issuer,

            @Schema(
                    description =
                            "The address or user name at the provider, which may be unverified; or the wallet's address.")
            @Nullable
            String label,

            @NotNull Instant linkedAt,
            @Nullable Instant lastUsedAt) {}

    public record UserIdentityList(@NotNull List<UserIdentity> data) {}

    private final IdentityProviderSettings settings;
    private final OidcChallenges oidc;
    private final WalletChallenges wallets;
    private final IdentityLinks links;

    LinkedIdentityResource(
            IdentityProviderSettings settings, OidcChallenges oidc, WalletChallenges wallets, IdentityLinks links) {
        this.settings = settings;
        this.oidc = oidc;
        this.wallets = wallets;
        this.links = links;
    }

    @GET
    @Path("/identities")
    @Authenticated
    @Operation(summary = "List the user's linked identities")
    public UserIdentityList listUserIdentities(@Context Caller caller) {
        return new UserIdentityList(
                links.list(caller.requireUser()).stream().map(this::view).toList());
    }

    @POST
    @Path("/providers/{provider}/link")
    @Authenticated
    @Operation(
            summary = "Begin to link an OIDC provider",
            description = "Needs the password and TOTP code, where the user has them. Sets a cookie.")
    public ProviderRedirect startProviderLink(
            @Context Caller caller,
            @Context RoutingContext context,
            @Parameter(description = ProviderLoginResource.PROVIDER) @PathParam("provider") String provider,
            JsonBody<IdentityChange> body) {
        Session session = caller.requireUser();
        oidc.require(provider);
        IdentityChange change = body.optional().get();
        return ProviderRedirect.of(
                oidc.start(provider, links.allowLinking(session, change.password(), change.totp())), context);
    }

    @POST
    @Path("/providers/{provider}/link-callback")
    @Authenticated
    @Operation(
            summary = "Finish linking an OIDC provider",
            description = "Needs the cookie, and the session that began it.")
    public UserIdentity finishProviderLink(
            @Context Caller caller,
            @Context RoutingContext context,
            @Parameter(description = ProviderLoginResource.PROVIDER) @PathParam("provider") String provider,
            JsonBody<ProviderCallback> body) {
        Session session = caller.requireUser();
        oidc.require(provider);
        ProviderCallback callback = body.get();
        return link(
                session, oidc.verify(provider, LoginCookie.get(context), callback.state(), callback.code()), context);
    }

    @POST
    @Path("/ethereum/link-nonce")
    @Authenticated
    @Operation(
            summary = "Begin to link a wallet",
            description = "Needs the password and TOTP code, where the user has them. Sets a cookie.")
    public WalletNonce startWalletLink(
            @Context Caller caller, @Context RoutingContext context, JsonBody<WalletLinkStart> body) {
        Session session = caller.requireUser();
        wallets.require();
        WalletLinkStart start = body.get();
        return WalletNonce.of(
                wallets.start(
                        start.address(), start.chainId(), links.allowLinking(session, start.password(), start.totp())),
                context);
    }

    @POST
    @Path("/ethereum/link")
    @Authenticated
    @Operation(summary = "Finish linking a wallet", description = "Needs the cookie, and the session that began it.")
    public UserIdentity finishWalletLink(
            @Context Caller caller, @Context RoutingContext context, JsonBody<SignedWalletMessage> body) {
        Session session = caller.requireUser();
        wallets.require();
        SignedWalletMessage signed = body.get();
        return link(session, wallets.verify(LoginCookie.get(context), signed.message(), signed.signature()), context);
    }

    @POST
    @Path("/identities/{identityId}/unlink")
    @Authenticated
    @Operation(
            summary = "Unlink an identity",
            description =
                    "Needs the password and TOTP code, where the user has them. Ends the user's other sessions. The last way to sign in cannot be unlinked.")
    public void unlinkUserIdentity(
            @Context Caller caller, @PathParam("identityId") String identityId, JsonBody<IdentityChange> body) {
        Session session = caller.requireUser();
        UUID id = TenantScope.uuid(identityId).orElseThrow(() -> ApiException.notFound("linked identity"));
        IdentityChange change = body.optional().get();
        links.unlink(session, id, change.password(), change.totp());
    }

    private UserIdentity link(Session session, Proof proof, RoutingContext context) {
        LinkedIdentity linked = links.link(session, proof);
        LoginCookie.clear(context);
        return view(linked);
    }

    private UserIdentity view(LinkedIdentity identity) {
        return new UserIdentity(
                identity.id(),
                settings.nameOf(identity.issuer()).orElse(null),
                identity.issuer(),
                identity.label(),
                identity.linkedAt(),
                identity.lastUsedAt());
    }
}
