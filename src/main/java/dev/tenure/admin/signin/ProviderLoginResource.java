package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.SlowRoute;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.admin.signin.ProviderMessages.ProviderCallback;
import dev.tenure.admin.signin.ProviderMessages.ProviderRedirect;
import dev.tenure.admin.signin.ProviderMessages.SignedWalletMessage;
import dev.tenure.admin.signin.ProviderMessages.WalletNonce;
import dev.tenure.http.ApiException;
import dev.tenure.identity.ethereum.WalletAddress;
import dev.tenure.identity.provider.OidcChallenges;
import dev.tenure.identity.provider.Proof;
import dev.tenure.identity.provider.ProviderLogins;
import dev.tenure.identity.provider.Purpose;
import dev.tenure.identity.provider.WalletChallenges;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.SecretToken;
import dev.tenure.settings.IdentityProviderSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Signs users in with an OIDC provider or a wallet. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class ProviderLoginResource {
    static final String PROVIDER = "The identity provider's name.";

    @JsonNaming(SnakeCaseStrategy.class)
    public record IdentityProvider(
            @NotNull String name, @NotNull String displayName) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record SignInOptions(
            @NotNull List<IdentityProvider> providers,
            @NotNull Boolean ethereum,
            @NotNull Boolean signUpOpen) {}

    record ProviderLoginStart(
            @Size(max = SecretToken.MAX_LENGTH) @Nullable String invitation,

            @Schema(
                    description =
                            "Makes the provider check the user's credentials again, so that the sign-in can stand for a password.")
            @Nullable
            Boolean fresh) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record WalletLoginStart(
            @NotNull @Pattern(regexp = "^" + WalletAddress.FORM + "$", message = ProviderMessages.NO_ADDRESS)
            String address,

            @NotNull @Min(1) Long chainId,
            @Size(max = SecretToken.MAX_LENGTH) @Nullable String invitation) {}

    @JsonNaming(SnakeCaseStrategy.class)
    @Schema(minProperties = 1)
    record ProviderLoginCode(
            @Size(max = AccountFields.CODE) @Nullable String totp,
            @Size(max = AccountFields.CODE) @Nullable String recoveryCode) {}

    private final SignInOptions options;
    private final OidcChallenges oidc;
    private final WalletChallenges wallets;
    private final ProviderLogins logins;

    ProviderLoginResource(
            IdentityProviderSettings settings, OidcChallenges oidc, WalletChallenges wallets, ProviderLogins logins) {
        this.options = new SignInOptions(
                settings.oidc().stream()
                        .map(provider -> new IdentityProvider(provider.name(), provider.displayName()))
                        .toList(),
                settings.ethereum(),
                Settings.read(SignInSettings.class).isSignUpOpen());
        this.oidc = oidc;
        this.wallets = wallets;
        this.logins = logins;
    }

    @GET
    @Path("/providers")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(summary = "List the ways to sign in")
    public SignInOptions getSignInOptions() {
        return options;
    }

    @POST
    @Path("/providers/{provider}/start")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Begin a sign-in at an OIDC provider",
            description = "Sets a cookie. The page then sends the browser to `authorization_url`.")
    public ProviderRedirect startProviderLogin(
            @Context RoutingContext context,
            @Parameter(description = PROVIDER) @PathParam("provider") String provider,
            JsonBody<ProviderLoginStart> body) {
        oidc.require(provider);
        ProviderLoginStart start = body.optional().get();
        return ProviderRedirect.of(
                oidc.start(provider, Purpose.login(start.invitation(), Boolean.TRUE.equals(start.fresh()))), context);
    }

    @POST
    @Path("/providers/{provider}/callback")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Finish a sign-in at an OIDC provider",
            description = "Needs the cookie. After 401 `MFA_REQUIRED`, send a code to `/auth/providers/second-factor`.")
    public LoginView finishProviderLogin(
            @Context Caller caller,
            @Context RoutingContext context,
            @Parameter(description = PROVIDER) @PathParam("provider") String provider,
            JsonBody<ProviderCallback> body) {
        oidc.require(provider);
        ProviderCallback callback = body.get();
        return signIn(
                oidc.verify(provider, LoginCookie.get(context), callback.state(), callback.code()), caller, context);
    }

    @POST
    @Path("/ethereum/nonce")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(summary = "Begin a sign-in with a wallet", description = "Sets a cookie, and gives the message to sign.")
    public WalletNonce startWalletLogin(@Context RoutingContext context, JsonBody<WalletLoginStart> body) {
        wallets.require();
        WalletLoginStart start = body.get();
        return WalletNonce.of(
                wallets.start(start.address(), start.chainId(), Purpose.login(start.invitation(), false)), context);
    }

    @POST
    @Path("/ethereum/login")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Finish a sign-in with a wallet",
            description = "Needs the cookie. After 401 `MFA_REQUIRED`, send a code to `/auth/providers/second-factor`.")
    public LoginView finishWalletLogin(
            @Context Caller caller, @Context RoutingContext context, JsonBody<SignedWalletMessage> body) {
        wallets.require();
        SignedWalletMessage signed = body.get();
        return signIn(wallets.verify(LoginCookie.get(context), signed.message(), signed.signature()), caller, context);
    }

    @POST
    @Path("/providers/second-factor")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Send the second factor of a sign-in with a provider or wallet",
            description = "Needs the cookie, and allows 5 attempts.")
    public LoginView finishProviderLoginWithCode(
            @Context Caller caller, @Context RoutingContext context, JsonBody<ProviderLoginCode> body) {
        ProviderLoginCode code = body.get();
        return answer(
                logins.finishWithCode(LoginCookie.get(context), code.totp(), code.recoveryCode(), caller.actor()),
                context);
    }

    private LoginView signIn(Proof proof, Caller caller, RoutingContext context) {
        ProviderLogins.Step step = logins.signIn(proof, caller.actor());
        if (step instanceof ProviderLogins.CodeNeeded needed) {
            LoginCookie.set(context, needed.cookie());
            throw new ApiException(
                    401, "MFA_REQUIRED", "Send totp or a recovery_code to /auth/providers/second-factor");
        }
        return answer(((ProviderLogins.SignedIn) step).result(), context);
    }

    private static LoginView answer(LoginResult result, RoutingContext context) {
        LoginCookie.clear(context);
        return LoginView.of(result, context);
    }
}
