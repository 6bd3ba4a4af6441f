package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.ModelProviderEditor;
import dev.tenure.admin.change.TenantModels;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.resources.ModelProviderRequests.ModelProviderPatch;
import dev.tenure.admin.resources.ModelProviderRequests.NewModelProvider;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.crd.ModelProvider;
import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.ProviderCheck;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** The models that a tenant can call, and its own model providers. */
@Path("/api/v1")
@Tag(name = "Models")
public class ModelResource {
    private static final String PROVIDERS = "/tenants/{id}/model-providers";

    private final TenantScope scope;
    private final ModelProviderQueries rows;
    private final ModelProviderEditor editor;
    private final boolean customProviders = Settings.read(ApiSettings.class).allowsCustomProviders();

    ModelResource(TenantScope scope, Database database, WriteContext writes) {
        this.scope = scope;
        this.rows = new ModelProviderQueries(database, null);
        this.editor = new ModelProviderEditor(writes);
    }

    @GET
    @Path("/tenants/{id}/models")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "List the models that a tenant can call",
            description = "Takes `tenants.list`. Gives models and aliases by name, each with its providers in the order"
                    + " in which a call tries them.")
    public Page<ModelView> listModels(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        TenantModels models = TenantModels.of(scope.tenant(caller, id), rows);
        return paging.request().of(models.catalogue().names()).map(name -> ModelView.of(name, models));
    }

    @GET
    @Path(PROVIDERS)
    @RolesAllowed("models.manage")
    @Operation(summary = "List a tenant's own model providers", description = "Takes `models.manage`.")
    public Page<ModelProviderView> listModelProviders(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        StoredAncestry tenant = owner(caller, id);
        return paging.request().of(editor.list(caller, tenant)).map(viewsOf(tenant));
    }

    @POST
    @Path(PROVIDERS)
    @RolesAllowed("models.manage")
    @ResponseStatus(201)
    @Operation(
            summary = "Add a model provider of the tenant's own",
            description = "Takes `models.manage`, and plans with `customProviders` for the tenant and its ancestors."
                    + " Its id is the tenant's id, a dot and `name`.")
    public ModelProviderView createModelProvider(
            @Context Caller caller, @PathParam("id") String id, JsonBody<NewModelProvider> body) {
        StoredAncestry tenant = owner(caller, id);
        String name = body.get().name();
        return view(
                caller, tenant, editor.create(caller, tenant, name, body.json().without("name")));
    }

    @GET
    @Path(PROVIDERS + "/{modelProvider}")
    @RolesAllowed("models.manage")
    @Operation(summary = "Read a model provider", description = "Takes `models.manage`. No answer has the key.")
    public ModelProviderView getModelProvider(
            @Context Caller caller, @PathParam("id") String id, @PathParam("modelProvider") String modelProvider) {
        return view(caller, owner(caller, id), modelProvider);
    }

    @PATCH
    @Path(PROVIDERS + "/{modelProvider}")
    @RolesAllowed("models.manage")
    @Operation(
            summary = "Change a model provider",
            description = "Takes `models.manage`. A change of `baseUrl` or `type` must give `apiKey` again.")
    public ModelProviderView updateModelProvider(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("modelProvider") String modelProvider,
            JsonBody<ModelProviderPatch> body) {
        StoredAncestry tenant = owner(caller, id);
        editor.update(caller, tenant, modelProvider, body.json());
        return view(caller, tenant, modelProvider);
    }

    @DELETE
    @Path(PROVIDERS + "/{modelProvider}")
    @RolesAllowed("models.manage")
    @Operation(summary = "Delete a model provider", description = "Takes `models.manage`. Its key is deleted too.")
    public void deleteModelProvider(
            @Context Caller caller, @PathParam("id") String id, @PathParam("modelProvider") String modelProvider) {
        editor.delete(caller, owner(caller, id), modelProvider);
    }

    private StoredAncestry owner(Caller caller, String id) {
        StoredAncestry tenant = scope.tenant(caller, id);
        if (!customProviders) {
            throw ApiException.forbidden(
                    "This installation does not let tenants manage model providers: api.customProviders is off");
        }
        return tenant;
    }

    private ModelProviderView view(Caller caller, StoredAncestry tenant, String modelProvider) {
        return viewsOf(tenant).apply(editor.get(caller, tenant, modelProvider));
    }

    private Function<ModelProvider, ModelProviderView> viewsOf(StoredAncestry tenant) {
        Map<String, ProviderCheck> byUid = new HashMap<>();
        rows.ofOwners(List.of(tenant.id()))
                .getOrDefault(tenant.id(), List.of())
                .forEach(row -> byUid.put(row.uid(), row.check()));
        return provider -> ModelProviderView.of(
                provider, byUid.getOrDefault(provider.getMetadata().getUid(), ProviderCheck.NONE));
    }
}
