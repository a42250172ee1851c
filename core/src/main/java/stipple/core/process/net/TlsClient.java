package stipple.core.process.net;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;

/** Secures connections with the JDK's TLS. The server's certificate and its host name are always verified. */
public final class TlsClient {
    private static final int HANDSHAKE_MILLIS = 30_000;

    private final SSLContext context;

    /** Trusts the certificates in the files; with no files, the authorities that the JDK trusts. */
    public TlsClient(FileSystem system, List<String> trustFiles) {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trustFiles.isEmpty() ? null : keyStoreOf(system, trustFiles));
            context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
        } catch (GeneralSecurityException | IOException failure) {
            throw LispError.error("TLS is not available: " + failure.getMessage());
        }
    }

    public SSLContext context() {
        return context;
    }

    private static KeyStore keyStoreOf(FileSystem system, List<String> files)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (String file : files)
            for (Certificate certificate : certificatesIn(system, file))
                store.setCertificateEntry("trusted " + store.size(), certificate);
        return store;
    }

    private static Collection<? extends Certificate> certificatesIn(FileSystem system, String file) {
        try (InputStream in = system.open(file)) {
            Collection<? extends Certificate> certificates =
                    CertificateFactory.getInstance("X.509").generateCertificates(in);
            if (certificates.isEmpty()) throw new CertificateException("it is empty");
            return certificates;
        } catch (IOException failure) {
            throw FileErrors.of("Opening trust file", failure, file.toString());
        } catch (CertificateException failure) {
            throw LispError.error("Trust file " + file + " holds no certificate: " + failure.getMessage());
        }
    }

    /** Shakes hands over the connected socket, and fails unless the server proves to be the host. */
    public Socket secure(Socket socket, String host) throws IOException {
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(socket, host, socket.getPort(), true);
        SSLParameters parameters = secured.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secured.setSSLParameters(parameters);
        secured.setSoTimeout(HANDSHAKE_MILLIS);
        try {
            secured.startHandshake();
        } catch (IOException failure) {
            throw new IOException(explain(failure, host), failure);
        }
        secured.setSoTimeout(0);
        return secured;
    }

    /** For a library that makes its own connections. It must check the host name itself. */
    public SSLSocketFactory sockets() {
        return context.getSocketFactory();
    }

    /** Why the handshake with the host failed. */
    public static String explain(IOException failure, String host) {
        Throwable root = failure;
        while (root.getCause() != null) root = root.getCause();
        if (!(failure.getCause() instanceof CertificateException refusal))
            return "TLS handshake failed: " + root.getMessage();
        // The JDK gives a plain CertificateException for a wrong name, and a subclass for a chain that it cannot trust.
        String problem =
                refusal.getClass() == CertificateException.class ? "is not for the host " + host : "is not trusted";
        return "The server's certificate " + problem + " (" + root.getMessage() + ")";
    }
}
