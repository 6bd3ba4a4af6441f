package dev.tenure.admin.signin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.member.ServiceAccounts;
import dev.tenure.identity.session.AccessTokenIssuer;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.ServiceAccount;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** OAuth's token endpoint, for service accounts. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class ClientTokenResource {

    /** Describes the body in the OpenAPI document. {@link ClientCredentials} reads it. */
    @JsonNaming(SnakeCaseStrategy.class)
    record ClientTokenRequest(
            @NotNull @Schema(enumeration = "client_credentials")
            String grantType,

            @Nullable String clientId,
            @Nullable String clientSecret) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ClientToken(
            @NotNull String accessToken,
            @NotNull String tokenType,
            @NotNull Long expiresIn) {}

    private final ServiceAccounts accounts;
    private final AccessTokenIssuer issuer;

    ClientTokenResource(Database database, AccessTokenIssuer issuer, Clock clock) {
        this.accounts = new ServiceAccounts(database, clock);
        this.issuer = issuer;
    }

    @POST
    @Path("/token")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(
            summary = "Get an access token for a service account",
            description =
                    "OAuth's client credentials grant. Send id and secret in the body, or as HTTP Basic. A refusal also has OAuth's `error`.")
    @RequestBody(
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_FORM_URLENCODED,
                        schema = @Schema(implementation = ClientTokenRequest.class)),
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = ClientTokenRequest.class))
            })
    @APIResponse(
            responseCode = "200",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = ClientToken.class)))
    public Response issueClientToken(@Context RoutingContext context, byte @Nullable [] body) {
        try {
            var credentials = ClientCredentials.parse(
                    context.request().getHeader("Authorization"), requireNonNullElse(body, new byte[0]));
            ServiceAccount account = accounts.authenticate(credentials.clientId(), credentials.secret());
            AccessTokenIssuer.AccessToken token =
                    issuer.forServiceAccount(new MemberId(account.tenantId(), account.clientId()), account.role());
            return Response.ok(new ClientToken(token.text(), "Bearer", token.expiresInSeconds()))
                    .build();
        } catch (ApiException refusal) {
            return refuse(refusal);
        }
    }

    private static Response refuse(ApiException refusal) {
        ObjectNode body = ((ObjectNode) SqlValues.parse(refusal.json()))
                .put("error", ClientCredentials.errorOf(refusal))
                .put("error_description", refusal.getMessage());
        return Response.status(refusal.status())
                .header("WWW-Authenticate", refusal.status() == 401 ? "Basic realm=\"Tenure\"" : null)
                .type(MediaType.APPLICATION_JSON)
                .entity(body.toString())
                .build();
    }
}
