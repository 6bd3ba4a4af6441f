package dev.tenure.crd;

import io.fabric8.kubernetes.api.model.HasMetadata;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The annotations that Tenure reads on its custom resources and on flows. */
public final class Annotations {
    /** While "true", the operator does not change the objects that it manages for the resource. */
    public static final String PAUSED = "tenure.dev/paused";

    /** The names of those who have blocked the resource, separated by commas. Any name suspends it. */
    public static final String BLOCKED_BY = "tenure.dev/blocked-by";

    /** On a flow's ConfigMap: the tenants that may install it through the admin API, or {@code *}. */
    public static final String OFFERED_TO = "tenure.dev/offered-to";

    /** On a ModelProvider that the admin API wrote. While "true", it may use only a Secret that the API made for it. */
    public static final String SECRET_FROM_API = "tenure.dev/secret-from-api";

    private Annotations() {}

    public static boolean secretFromApi(HasMetadata provider) {
        return value(provider, SECRET_FROM_API).strip().equalsIgnoreCase("true");
    }

    public static boolean paused(HasMetadata resource) {
        return value(resource, PAUSED).strip().equalsIgnoreCase("true");
    }

    public static List<String> blockedBy(HasMetadata resource) {
        return names(resource, BLOCKED_BY);
    }

    public static List<String> offeredTo(HasMetadata configMap) {
        return names(configMap, OFFERED_TO);
    }

    private static List<String> names(HasMetadata resource, String key) {
        return Arrays.stream(value(resource, key).split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    private static String value(HasMetadata resource, String key) {
        Map<String, String> annotations = resource.getMetadata().getAnnotations();
        return annotations == null ? "" : annotations.getOrDefault(key, "");
    }
}
