package io.atalaya.api.config;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509TrustManager;

/** A server's trust in clients whose own certificates may be listed, and not only their issuers'. */
record ListedCertificates(X509TrustManager listed) implements X509TrustManager {

    /** The JDK does not look at the dates of a certificate that is itself listed. */
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        listed.checkClientTrusted(chain, authType);
        chain[0].checkValidity();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("Only clients are listed");
    }

    /** A client that is told of issuers keeps back a certificate from any other. */
    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }
}
