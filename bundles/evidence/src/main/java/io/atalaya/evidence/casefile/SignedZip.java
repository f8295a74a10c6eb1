package io.atalaya.evidence.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** A zip that notes each file's SHA-256, and ends with their signed list. */
final class SignedZip {
    private final ZipOutputStream zip;
    private final Instant made;
    private final StringBuilder sums = new StringBuilder();

    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    SignedZip(OutputStream out, Instant made) {
        this.made = made;
        zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
    }

    void add(String name, Content content) throws IOException {
        start(name);
        DigestOutputStream hashed = new DigestOutputStream(zip, sha256());
        Writer out =
                new BufferedWriter(new OutputStreamWriter(new BufferedOutputStream(hashed, 65_536), UTF_8), 65_536);
        content.writeTo(out);
        out.flush();
        sums.append(Bytes.of(hashed.getMessageDigest().digest()).hex())
                .append("  ")
                .append(name)
                .append('\n');
    }

    /** {@code digest} is the SHA-256 of the list, and {@code stamped} the time of the signature's stamp. */
    record Signed(String digest, @Nullable Instant stamped) {}

    Signed finish(Signer signer) throws IOException {
        add("certificate.pem", out -> out.write(signer.pem()));
        byte[] list = sums.toString().getBytes(UTF_8);
        start("SHA256SUMS");
        zip.write(list);
        start("SHA256SUMS.p7s");
        CadesSignature signature = signer.sign(list, made);
        zip.write(signature.der().toArray());
        zip.finish();
        return new Signed(Bytes.of(list).sha256().hex(), signature.stamped());
    }

    /** Returns the files that have been added. */
    List<String> names() {
        return sums.toString().lines().map(line -> line.split("  ", 2)[1]).toList();
    }

    private void start(String name) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(made.toEpochMilli());
        zip.putNextEntry(entry);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has it", e);
        }
    }
}
