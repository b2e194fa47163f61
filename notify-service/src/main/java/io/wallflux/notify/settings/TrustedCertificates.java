package io.wallflux.notify.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** The certificates of a destination's {@code CA} file, which are trusted in place of the JVM's. */
public final class TrustedCertificates {
    private TrustedCertificates() {}

    public static Optional<TrustManagerFactory> of(DestinationSettings settings, boolean tls) {
        return settings.tlsFile("CA", tls).map(file -> {
            try (InputStream pem = Files.newInputStream(file)) {
                KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                    store.setCertificateEntry(Integer.toString(store.size()), certificate);
                }
                if (store.size() == 0) {
                    throw settings.wrong("CA", "names a file with no certificate");
                }
                TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
                trust.init(store);
                return trust;
            } catch (IOException | GeneralSecurityException e) {
                throw settings.wrong("CA", "must name a PEM file of certificates");
            }
        });
    }

    public static SSLContext context(TrustManagerFactory trust) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM has no TLS", e);
        }
    }
}
