package dev.tenure.admin.grpc;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import io.grpc.reflection.v1.ErrorResponse;
import io.grpc.reflection.v1.ExtensionNumberResponse;
import io.grpc.reflection.v1.FileDescriptorResponse;
import io.grpc.reflection.v1.ListServiceResponse;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.vertx.grpc.common.GrpcStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes the services to clients that have no .proto file. It serves v1 and v1alpha, whose messages are the same on
 * the wire. The files that it is given must have no imports and no extensions.
 */
final class ReflectionService {
    private final Map<String, FileDescriptor> byName = new HashMap<>();
    private final Map<String, FileDescriptor> bySymbol = new HashMap<>();
    private final ListServiceResponse services;

    ReflectionService(List<FileDescriptor> files) {
        ListServiceResponse.Builder list = ListServiceResponse.newBuilder();
        for (FileDescriptor file : files) {
            byName.put(file.getName(), file);
            file.getMessageTypes().forEach(this::addMessage);
            file.getServices().forEach(service -> {
                list.addServiceBuilder().setName(service.getFullName());
                addSymbol(service);
                service.getMethods().forEach(this::addSymbol);
            });
        }
        this.services = list.build();
    }

    ServerReflectionResponse answer(ServerReflectionRequest request) {
        ServerReflectionResponse.Builder response = ServerReflectionResponse.newBuilder()
                .setValidHost(request.getHost())
                .setOriginalRequest(request);
        switch (request.getMessageRequestCase()) {
            case LIST_SERVICES -> response.setListServicesResponse(services);
            case FILE_BY_FILENAME -> describe(byName.get(request.getFileByFilename()), response);
            case FILE_CONTAINING_SYMBOL -> describe(bySymbol.get(request.getFileContainingSymbol()), response);
            case ALL_EXTENSION_NUMBERS_OF_TYPE ->
                response.setAllExtensionNumbersResponse(
                        ExtensionNumberResponse.newBuilder().setBaseTypeName(request.getAllExtensionNumbersOfType()));
            default -> describe(null, response);
        }
        return response.build();
    }

    private static void describe(@Nullable FileDescriptor file, ServerReflectionResponse.Builder response) {
        if (file == null) {
            response.setErrorResponse(ErrorResponse.newBuilder()
                    .setErrorCode(GrpcStatus.NOT_FOUND.code)
                    .setErrorMessage("There is no such file, symbol or extension"));
        } else {
            response.setFileDescriptorResponse(FileDescriptorResponse.newBuilder()
                    .addFileDescriptorProto(file.toProto().toByteString()));
        }
    }

    private void addMessage(Descriptor message) {
        addSymbol(message);
        message.getEnumTypes().forEach(this::addSymbol);
        message.getNestedTypes().forEach(this::addMessage);
    }

    private void addSymbol(GenericDescriptor symbol) {
        bySymbol.put(symbol.getFullName(), symbol.getFile());
    }
}
