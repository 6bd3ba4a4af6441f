/** The gRPC services on the admin API's port. */
@NullMarked
package dev.tenure.admin.grpc;

import org.jspecify.annotations.NullMarked;
