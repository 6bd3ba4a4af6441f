package dev.tenure.admin.signin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.AllowsEnrolling;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.account.AccountEraser;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.SecondFactorRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import io.fabric8.generator.annotation.Size;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The account of the user who is signed in. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class OwnAccountResource {
    @JsonNaming(SnakeCaseStrategy.class)
    public record OwnAccount(
            @NotNull UUID id,

            @Schema(description = "Left out for an account that has only a wallet.") @Nullable
            String email,

            @NotNull String firstName,
            @NotNull String lastName,
            @Nullable String avatarUrl,
            @Nullable String phone,
            @NotNull Boolean hasPassword,
            @NotNull Boolean hasTotp,
            @NotNull Integer recoveryCodesLeft,
            @NotNull Instant createdAt) {}

    @JsonNaming(SnakeCaseStrategy.class)
    @Schema(minProperties = 1)
    record OwnAccountPatch(
            @Size(min = 1, max = AccountFields.NAME) @Nullable
            String firstName,

            @Size(max = AccountFields.NAME) @Nullable String lastName,

            @Schema(nullable = true) @Size(max = 2048) @Nullable
            String avatarUrl,

            @Schema(nullable = true)
            @Pattern(regexp = "^[+]?[-0-9 ().]{3,31}$", message = "write a number like +1 555 0100")
            @Nullable
            String phone) {}

    private final UserRepository users;
    private final SecondFactorRepository factors;
    private final AccountEraser eraser;

    OwnAccountResource(Database database, SealingKey key, AccountEraser eraser, Clock clock) {
        this.users = new UserRepository(database);
        this.factors = new SecondFactorRepository(database, key, clock);
        this.eraser = eraser;
    }

    @GET
    @Path("/me")
    @Authenticated
    @AllowsEnrolling
    @Operation(summary = "Read the user's account")
    public OwnAccount getOwnAccount(@Context Caller caller) {
        return view(users.find(caller.requireUser().userId()));
    }

    @PATCH
    @Path("/me")
    @Authenticated
    @Operation(
            summary = "Change the user's name, avatar or phone",
            description = "`null` removes the avatar or the phone.")
    public OwnAccount updateOwnAccount(@Context Caller caller, JsonBody<OwnAccountPatch> body) {
        OwnAccountPatch patch = body.get();
        ObjectNode sent = body.json();
        String avatarUrl = patch.avatarUrl();
        if (avatarUrl != null && !isHttps(avatarUrl)) {
            throw ApiException.invalid("avatar_url", "write an https:// address, without a user name");
        }
        return view(users.changeDetails(
                caller.requireUser().userId(),
                old -> new UserRepository.Details(
                        requireNonNullElse(patch.firstName(), old.firstName()),
                        requireNonNullElse(patch.lastName(), old.lastName()),
                        sent.has("avatar_url") ? avatarUrl : old.avatarUrl(),
                        sent.has("phone") ? patch.phone() : old.phone())));
    }

    @DELETE
    @Path("/me")
    @Authenticated
    @Operation(
            summary = "Erase the user's account",
            description = "Answers 409 while the user owns a tenant that is not deleted.")
    public void eraseOwnAccount(@Context Caller caller, JsonBody<ProofOfIdentity> body) {
        eraser.erase(caller.requireUser(), ProofOfIdentity.in(body), caller.actor());
    }

    private OwnAccount view(Optional<User> found) {
        User user = found.orElseThrow(() -> ApiException.notFound("account"));
        EmailAddress email = user.email();
        return new OwnAccount(
                user.id(),
                email == null ? null : email.text(),
                user.firstName(),
                user.lastName(),
                user.avatarUrl(),
                user.phone(),
                user.hasPassword(),
                user.hasTotp(),
                factors.recoveryCodesLeft(user.id()),
                user.createdAt());
    }

    private static boolean isHttps(String text) {
        try {
            var url = new URI(text);
            return "https".equals(url.getScheme()) && url.getHost() != null && url.getRawUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
