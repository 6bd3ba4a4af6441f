package dev.tenure.admin.grpc;

import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.grpc.common.GrpcStatus;
import java.util.List;
import tenure.v1.GetTenantStatusRequest;
import tenure.v1.IsDescendantRequest;

/** Routes each call to its method. Health and reflection need no credential, like the probes and the OpenAPI document. */
public final class GrpcServices {
    private static final String HIERARCHY = "tenure.v1.TenantHierarchyService";

    private final ReflectionService reflection = new ReflectionService(List.of(
            IsDescendantRequest.getDescriptor().getFile(),
            HealthCheckRequest.getDescriptor().getFile(),
            ServerReflectionRequest.getDescriptor().getFile()));
    private final Vertx vertx;
    private final GrpcAdmission admission;
    private final TenantHierarchyService hierarchy;
    private volatile boolean stopping;

    public GrpcServices(Vertx vertx, GrpcAdmission admission, Database database) {
        this.vertx = vertx;
        this.admission = admission;
        this.hierarchy = new TenantHierarchyService(database);
    }

    public void handle(HttpServerRequest http) {
        GrpcCall.begin(vertx, http, call -> {
            switch (http.path()) {
                case "/" + HIERARCHY + "/IsDescendant" ->
                    call.unary(
                            IsDescendantRequest.parser(),
                            request -> admission.admitCall(
                                    http, "IsDescendant", caller -> hierarchy.isDescendant(caller, request)));
                case "/" + HIERARCHY + "/GetTenantStatus" ->
                    call.unary(
                            GetTenantStatusRequest.parser(),
                            request -> admission.admitCall(
                                    http, "GetTenantStatus", caller -> hierarchy.getTenantStatus(caller, request)));
                case "/grpc.health.v1.Health/Check" ->
                    call.unary(HealthCheckRequest.parser(), request -> Future.succeededFuture(health(request)));
                case "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
                        "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo" ->
                    call.stream(ServerReflectionRequest.parser(), reflection::answer);
                default -> call.end(GrpcStatus.UNIMPLEMENTED, "There is no such method");
            }
        });
    }

    /** From now on, health checks answer NOT_SERVING. */
    public void drain() {
        stopping = true;
    }

    private HealthCheckResponse health(HealthCheckRequest request) {
        if (!request.getService().isEmpty() && !request.getService().equals(HIERARCHY)) {
            throw ApiException.notFound("service");
        }
        return HealthCheckResponse.newBuilder()
                .setStatus(stopping ? ServingStatus.NOT_SERVING : ServingStatus.SERVING)
                .build();
    }
}
