package io.atalaya.api.evidence;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Language;
import io.atalaya.api.language.Sentence;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Signed files of all that is known of one vessel over a period. Making one is audited. */
@ProviderType
public interface CaseFiles {

    /** {@code vessel} is as {@link io.atalaya.api.register.Register#findVessel} gives it. An owner's details are for the admin role alone. */
    record Request(
            String vessel, Instant from, Instant to, Language language, boolean withOwner, boolean withoutTimestamp) {
        /** Asks for a time stamp, if the centre names an authority. */
        public Request(String vessel, Instant from, Instant to, Language language, boolean withOwner) {
            this(vessel, from, to, language, withOwner, false);
        }

        public Request {
            if (from.isAfter(to)) {
                throw new RefusedException(
                        Sentence.keyed("request.backwards").with("from", from).with("to", to));
            }
        }
    }

    /**
     * What was written.
     *
     * @param digest the SHA-256 of its {@code SHA256SUMS}
     * @param signer that of the certificate
     * @param stamped the time of its signature's RFC 3161 stamp, if it has one
     */
    record Summary(
            int positions,
            int frames,
            String digest,
            String signer,
            @Nullable Instant stamped) {
        public Summary(int positions, int frames, String digest, String signer) {
            this(positions, frames, digest, signer, null);
        }
    }

    /** Writes a zip, and leaves the stream open. It refuses if a sealed row of the vessel and period was changed or removed, or if the time stamp fails. */
    Summary write(Request request, OutputStream out) throws IOException;
}
