package io.atalaya.api.evidence;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.osgi.annotation.versioning.ProviderType;

/** Signed files of all that is known of one vessel over a period. Making one is audited. */
@ProviderType
public interface CaseFiles {

    /** {@code vessel} is as {@link io.atalaya.api.register.Register#findVessel} gives it. An owner's details are for the admin role alone. */
    record Request(String vessel, Instant from, Instant to, Language language, boolean withOwner) {
        public Request {
            if (from.isAfter(to)) {
                throw new RefusedException(
                        Sentence.keyed("request.backwards").with("from", from).with("to", to));
            }
        }
    }

    /** {@code digest} is the SHA-256 of its {@code SHA256SUMS}, and {@code signer} that of the certificate. */
    record Summary(int positions, int frames, String digest, String signer) {}

    /** Writes a zip, and leaves the stream open. It refuses if a row in it differs from its seal. */
    Summary write(Request request, OutputStream out) throws IOException;
}
