package dev.tenure.identity.oidc;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import dev.tenure.input.MessageText;
import dev.tenure.registry.identity.ExternalUser;
import dev.tenure.settings.IdentityProviderSettings.OidcProvider;
import dev.tenure.token.TokenVerifier;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The code flow with one OIDC provider. It keeps nothing about a login, so any replica can finish one. */
public final class OidcClient {
    private static final Logger LOG = Logger.getLogger(OidcClient.class);

    /** What ties the provider's answer to one login. */
    public record Secrets(String state, String nonce, String codeVerifier) {
        public static Secrets generate() {
            return new Secrets(new State().getValue(), new Nonce().getValue(), new CodeVerifier().getValue());
        }

        @Override
        public String toString() {
            return "[hidden]";
        }
    }

    /** {@code authenticatedAt} is when the provider last checked the user's credentials, if it says. */
    public record Authentication(
            ExternalUser user, @Nullable Instant authenticatedAt) {}

    private final OidcProvider provider;
    private final URI redirect;
    private final ProviderHttp http;
    private final ProviderDiscovery discovery;

    /** Each provider has a redirect URI of its own, so that one cannot be sent the code of another (RFC 9700, 4.4). */
    public OidcClient(OidcProvider provider, URI pages, Duration timeout, Clock clock) {
        this.provider = provider;
        this.redirect = URI.create(pages + "/callback/" + provider.name());
        this.http = new ProviderHttp(timeout);
        this.discovery = new ProviderDiscovery(provider, http, clock);
    }

    /** With {@code fresh}, the provider is asked to check the user's credentials even if it knows the browser. */
    public URI authorizationUrl(Secrets secrets, boolean fresh) {
        try {
            var request = new AuthenticationRequest.Builder(
                            ResponseType.CODE,
                            Scope.parse(provider.scopes()),
                            new ClientID(provider.clientId()),
                            redirect)
                    .endpointURI(discovery.get().metadata().getAuthorizationEndpointURI())
                    .state(new State(secrets.state()))
                    .nonce(new Nonce(secrets.nonce()))
                    .codeChallenge(new CodeVerifier(secrets.codeVerifier()), CodeChallengeMethod.S256);
            return (fresh ? request.maxAge(0).prompt(Prompt.Type.LOGIN) : request)
                    .build()
                    .toURI();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    public Authentication redeem(String code, Secrets secrets) {
        try {
            ProviderDiscovery.Discovered discovered = discovery.get();
            JWT idToken = requestIdToken(discovered.metadata(), code, secrets);
            return read(discovered.validator().validate(idToken, new Nonce(secrets.nonce())));
        } catch (BadJOSEException e) {
            LOG.warnf("The ID token of %s was refused: %s", provider.name(), MessageText.oneLine(e.toString(), 300));
            throw TokenVerifier.unauthorized(
                    "The ID token of " + provider.displayName() + " is not valid; the API's log has the reason");
        } catch (IOException | JOSEException e) {
            throw unavailable(e);
        }
    }

    private JWT requestIdToken(OIDCProviderMetadata metadata, String code, Secrets secrets) throws IOException {
        var grant = new AuthorizationCodeGrant(
                new AuthorizationCode(code), redirect, new CodeVerifier(secrets.codeVerifier()));
        TokenRequest request =
                new TokenRequest.Builder(metadata.getTokenEndpointURI(), credentials(metadata), grant).build();
        TokenResponse response;
        try {
            response = OIDCTokenResponseParser.parse(http.send(request.toHTTPRequest()));
        } catch (ParseException e) {
            // Its message may quote the answer, which holds tokens.
            throw new IOException("the answer of its token endpoint is malformed");
        }
        if (!response.indicatesSuccess()) {
            ErrorObject error = response.toErrorResponse().getErrorObject();
            if (OAuth2Error.INVALID_GRANT.equals(error)) {
                throw TokenVerifier.unauthorized(provider.displayName() + " does not accept the code; sign in again");
            }
            throw new IOException("its token endpoint answered " + error.getHTTPStatusCode() + " " + error.getCode());
        }
        JWT idToken = response.toSuccessResponse().getTokens().toOIDCTokens().getIDToken();
        if (idToken == null) {
            throw new IOException("its token endpoint sent no ID token");
        }
        return idToken;
    }

    private ClientAuthentication credentials(OIDCProviderMetadata metadata) {
        var id = new ClientID(provider.clientId());
        var secret = new Secret(provider.clientSecret());
        List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
        return methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                ? new ClientSecretBasic(id, secret)
                : new ClientSecretPost(id, secret);
    }

    private Authentication read(IDTokenClaimsSet claims) throws BadJOSEException {
        String subject = requireNonNullElse(claims.getStringClaim("sub"), "");
        String party = claims.getStringClaim("azp");
        if (subject.isBlank() || !subject.matches("[ -~]{1,255}")) {
            throw new BadJOSEException("sub must have 1 to 255 ASCII characters");
        } else if (party != null && !party.equals(provider.clientId())) {
            throw new BadJOSEException("azp names another client");
        }
        String address = claims.getStringClaim("email");
        // Some providers send this claim as a string.
        boolean verified = "true".equals(String.valueOf(claims.getClaim("email_verified")));
        var user = new ExternalUser(
                provider.issuer(),
                subject,
                verified && address != null ? EmailAddress.parse(address).orElse(null) : null,
                address != null ? address : claims.getStringClaim("preferred_username"),
                requireNonNullElse(
                        claims.getStringClaim("given_name"), requireNonNullElse(claims.getStringClaim("name"), "")),
                requireNonNullElse(claims.getStringClaim("family_name"), ""));
        return new Authentication(
                user,
                claims.getAuthenticationTime() == null
                        ? null
                        : claims.getAuthenticationTime().toInstant());
    }

    private ApiException unavailable(Exception cause) {
        LOG.warnf("The identity provider %s failed: %s", provider.name(), MessageText.oneLine(cause.toString(), 300));
        return ApiException.unavailable(
                provider.displayName() + " cannot be reached, or is set up wrongly; the API's log has the reason");
    }
}
