package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.http.ApiException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a membership that is limited to projects can see. Other callers see every project. */
final class ProjectAccess {
    private ProjectAccess() {}

    /** A null project stands for the whole tenant. */
    static boolean allows(Caller caller, @Nullable String project) {
        Set<String> projects = caller.projects();
        return projects == null || (project != null && projects.contains(project));
    }

    /** Another project gets the same 404 as one that does not exist. */
    static void require(Caller caller, String project) {
        if (!allows(caller, project)) {
            throw ApiException.notFound("project");
        }
    }

    static void requireWholeTenant(Caller caller, String action) {
        if (caller.projects() != null) {
            throw ApiException.forbidden("A member who is limited to projects cannot " + action);
        }
    }
}
