package dev.tenure.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.CommandResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** The archives of {@code make dist}, unpacked outside the checkout. */
class DistIT {
    private static Path folder;
    private static String version;

    @BeforeAll
    static void pack(@TempDir Path temporary) throws IOException, XPathExpressionException {
        folder = Files.createDirectory(temporary.resolve("with two spaces"));
        version = XPathFactory.newInstance()
                .newXPath()
                .evaluate("/*/*[local-name() = 'version']", new InputSource("pom.xml"));
        run(inCheckout("hack/dist.sh"), ".");
        run("sha256sum", "--check", "SHA256SUMS");
    }

    @Test
    void launcherRendersTheExamplesThroughAChainOfLinks() throws IOException {
        run("tar", "-xf", "tenure-cli-" + version + ".tar.gz");
        Path relative =
                Files.createSymbolicLink(folder.resolve("link"), Path.of("tenure-cli-" + version + "/bin/tenure"));
        String tenure = Files.createSymbolicLink(folder.resolveSibling("tenure"), relative)
                .toString();
        Files.createSymbolicLink(folder.resolve("the examples"), Path.of(inCheckout("examples")));

        assertThat(run(tenure, "--version")).contains("tenure " + version);
        assertThat(run(tenure, "render", "the examples"))
                .contains("ten-harbor-bank")
                .doesNotContain("argocd");
    }

    @Test
    void chartHasTheVersionOfThePomAndRendersUnpacked() {
        String helm = run(inCheckout("hack/control-plane.sh")).strip() + "/helm";
        run("tar", "-xf", "tenure-" + version + ".tgz");

        assertThat(run(helm, "show", "chart", "./tenure").lines())
                .contains("version: " + version, "appVersion: " + version);
        assertThat(run(helm, "template", "tenure", "./tenure", "--namespace", "tenure-system"))
                .contains("tenants.tenure.dev", "agentinstances.tenure.dev", "tenure/tenure:" + version);
    }

    @Test
    void protoFileIsShippedWithItsChecksum() {
        assertThat(folder.resolve("tenant_hierarchy.proto"))
                .content()
                .contains("package tenure.v1;", "service TenantHierarchyService");
        assertThat(folder.resolve("SHA256SUMS")).content().contains("tenant_hierarchy.proto");
    }

    @Test
    void sdkHasTheVersionOfThePomAndIsShippedWithItsChecksum() {
        String archive = "tenure-sdk-" + version + ".tgz";

        assertThat(run("tar", "-tf", archive)).contains("package/dist/index.js", "package/dist/index.d.ts");
        assertThat(folder.resolve("SHA256SUMS")).content().contains(archive);
    }

    private static String inCheckout(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    private static String run(String... line) {
        return CommandResult.run(
                        new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true), "")
                .orThrow();
    }
}
