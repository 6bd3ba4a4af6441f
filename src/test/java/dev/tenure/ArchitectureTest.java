package dev.tenure;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tenure.langflow.SharedRuntimeClient;
import io.fabric8.kubernetes.client.CustomResource;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses TENURE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("dev.tenure");

    private static final DescribedPredicate<JavaClass> SQL = resideInAnyPackage(
            "java.sql..", "javax.sql..", "org.jdbi..", "org.postgresql..", "org.flywaydb..", "io.agroal..");

    private static final DescribedPredicate<JavaClass> NETWORK = resideInAnyPackage(
                    "java.net..",
                    "java.nio.channels..",
                    "io.vertx..",
                    "jakarta.ws.rs..",
                    "io.fabric8.kubernetes.client..",
                    "io.javaoperatorsdk..")
            .and(describe("are more than data", type -> !type.isEquivalentTo(CustomResource.class)))
            .or(belongToAnyOf(SharedRuntimeClient.class));

    @Test
    void theRolesNeverImportOneAnother() {
        slices().matching("dev.tenure.(operator|gateway|admin)..")
                .should()
                .notDependOnEachOther()
                .check(TENURE);
    }

    @Test
    void packagesHaveNoCycle() {
        slices().matching("dev.tenure.(**)").should().beFreeOfCycles().check(TENURE);
    }

    @Test
    void resourcesPlansAndManifestsReachNeitherNetworkNorDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.tenure.crd..",
                        "dev.tenure.plan..",
                        "dev.tenure.flow..",
                        "dev.tenure.manifest..",
                        "dev.tenure.routing..")
                .should()
                .dependOnClassesThat(NETWORK.or(SQL)
                        .or(resideInAnyPackage(
                                "dev.tenure.registry..",
                                "dev.tenure.operator..",
                                "dev.tenure.gateway..",
                                "dev.tenure.admin..")))
                .check(TENURE);
    }

    @Test
    void onlyTheRegistrySpeaksSql() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.tenure.registry..")
                .should()
                .dependOnClassesThat(SQL)
                .check(TENURE);
    }
}
