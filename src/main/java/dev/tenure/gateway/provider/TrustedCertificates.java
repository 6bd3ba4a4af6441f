package dev.tenure.gateway.provider;

import dev.tenure.settings.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Adds an installation's own certificate authorities to those of the JVM. */
final class TrustedCertificates {
    private TrustedCertificates() {}

    /** Throws a {@link CommandException} if the file has no PEM certificates. */
    static TrustManagerFactory with(Path pemFile) {
        try (InputStream in = Files.newInputStream(pemFile)) {
            List<Certificate> trusted =
                    new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(in));
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            trusted.addAll(List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (int i = 0; i < trusted.size(); i++) {
                store.setCertificateEntry("ca-" + i, trusted.get(i));
            }
            factory.init(store);
            return factory;
        } catch (IOException | GeneralSecurityException e) {
            throw new CommandException(
                    "TENURE_MODEL_PROVIDER_CA_FILE", "cannot read PEM certificates: " + e.getMessage());
        }
    }
}
