package dev.tenure.registry;

import io.fabric8.kubernetes.api.model.HasMetadata;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The version of the resource that a row mirrors. */
public record Origin(String clusterId, String uid, long generation) {
    /** The cluster id of a row that the admin API has made, until the operator's first pass. */
    public static final String UNCLAIMED = "";

    static Origin of(HasMetadata resource, String clusterId) {
        var metadata = resource.getMetadata();
        return new Origin(clusterId, metadata.getUid(), metadata.getGeneration());
    }

    static Origin read(ResultSet row) throws SQLException {
        return new Origin(
                row.getString("cluster_id"), row.getString("resource_uid"), row.getLong("resource_generation"));
    }
}
