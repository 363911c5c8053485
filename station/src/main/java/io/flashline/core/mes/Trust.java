package io.flashline.core.mes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Upload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Trust in a plant's own certificate authority. */
final class Trust {
    private Trust() {}

    /** The system's stay trusted, since an MES inside the plant may take its tokens from a public service. */
    static SSLContext withSystem(Path ca) {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            List<Certificate> trusted = new ArrayList<>(read(ca));
            trusted.addAll(List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate each : trusted) {
                store.setCertificateEntry("ca" + store.size(), each);
            }
            factory.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, factory.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Collection<? extends Certificate> read(Path ca) {
        Upload file = BadInput.in("ca", () -> Upload.of(ca));
        // DER begins with a sequence. Anything else is text, which Windows may have saved as UTF-16.
        boolean der = file.bytes().length > 1 && file.bytes()[0] == 0x30 && file.bytes()[1] < 0;
        byte[] bytes = der
                ? file.bytes()
                : file.text().replaceAll("(?m)^\\h+|\\h+$", "").strip().getBytes(UTF_8);
        try {
            Collection<? extends Certificate> found =
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(bytes));
            BadInput.unless(!found.isEmpty(), "ca", ca + " has no certificate.");
            return found;
        } catch (CertificateException e) {
            throw new BadInput("ca", ca + " is not a PEM or DER file of certificates.");
        }
    }
}
