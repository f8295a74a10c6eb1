package io.atalaya.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.spec.MGF1ParameterSpec;
import java.util.List;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.cms.CMSAlgorithm;
import org.bouncycastle.cms.CMSEnvelopedDataParser;
import org.bouncycastle.cms.CMSEnvelopedDataStreamGenerator;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.KEKRecipientId;
import org.bouncycastle.cms.KeyAgreeRecipientInformation;
import org.bouncycastle.cms.KeyTransRecipientInformation;
import org.bouncycastle.cms.Recipient;
import org.bouncycastle.cms.RecipientInfoGenerator;
import org.bouncycastle.cms.RecipientInformation;
import org.bouncycastle.cms.jcajce.JceCMSContentEncryptorBuilder;
import org.bouncycastle.cms.jcajce.JceKEKEnvelopedRecipient;
import org.bouncycastle.cms.jcajce.JceKEKRecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceKeyAgreeEnvelopedRecipient;
import org.bouncycastle.cms.jcajce.JceKeyAgreeRecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceKeyTransEnvelopedRecipient;
import org.bouncycastle.cms.jcajce.JceKeyTransRecipientInfoGenerator;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.jcajce.JcaAlgorithmParametersConverter;

/** CMS enveloped data, with AES-256 in CBC mode, which streams at any size. The zip's own checksums show damage. */
public final class BackupCipher {
    private static final Provider KEYS = new BouncyCastleProvider();

    /** Its AES uses the processor's instructions. */
    private static final String CONTENT = "SunJCE";

    private static final int BUFFER = 1 << 16;
    private static final int PIECES_TO_A_SYNC = 128;
    private static final byte[] CHECK = "check".getBytes(UTF_8);

    private BackupCipher() {}

    /** The gateway has no private key. So it adds a recipient of its own, opens the result with that one's key, and forgets the key. */
    static void encrypt(Path plain, List<X509Certificate> recipients, Path encrypted) throws IOException {
        try {
            KeyGenerator keys = KeyGenerator.getInstance("AES");
            keys.init(256);
            SecretKey once = keys.generateKey();
            CMSEnvelopedDataStreamGenerator envelope = new CMSEnvelopedDataStreamGenerator();
            envelope.setBufferSize(BUFFER);
            envelope.addRecipientInfoGenerator(new JceKEKRecipientInfoGenerator(CHECK, once).setProvider(KEYS));
            for (X509Certificate recipient : recipients) {
                envelope.addRecipientInfoGenerator(generatorFor(recipient));
            }
            if (!MessageDigest.isEqual(write(plain, envelope, encrypted), readBack(encrypted, once))) {
                throw Failures.keyed(IOException::new, Sentence.keyed("backup.not-the-same"));
            }
        } catch (CMSException | GeneralSecurityException e) {
            throw new RefusedException(Sentence.keyed("backup.not-encryptable").with("cause", Failures.sentence(e)), e);
        }
    }

    private static RecipientInfoGenerator generatorFor(X509Certificate recipient) throws GeneralSecurityException {
        if (recipient.getPublicKey() instanceof ECPublicKey key) {
            KeyPairGenerator pairs = KeyPairGenerator.getInstance("EC", KEYS);
            pairs.initialize(key.getParams());
            KeyPair once = pairs.generateKeyPair();
            return new JceKeyAgreeRecipientInfoGenerator(
                            CMSAlgorithm.ECDH_SHA256KDF, once.getPrivate(), once.getPublic(), CMSAlgorithm.AES256_WRAP)
                    .addRecipient(recipient)
                    .setProvider(KEYS);
        }
        OAEPParameterSpec padding =
                new OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT);
        return new JceKeyTransRecipientInfoGenerator(
                        recipient,
                        new JcaAlgorithmParametersConverter()
                                .getAlgorithmIdentifier(PKCSObjectIdentifiers.id_RSAES_OAEP, padding))
                .setProvider(KEYS);
    }

    /** Returns the digest of what it encrypted. It syncs as it goes, since one large sync would hold up the frames' commits. */
    private static byte[] write(Path plain, CMSEnvelopedDataStreamGenerator envelope, Path encrypted)
            throws IOException, CMSException, GeneralSecurityException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (FileChannel file = FileChannel.open(encrypted, StandardOpenOption.WRITE);
                InputStream in = Files.newInputStream(plain)) {
            OutputStream buffered = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER);
            try (OutputStream out = envelope.open(
                    buffered,
                    new JceCMSContentEncryptorBuilder(CMSAlgorithm.AES256_CBC)
                            .setProvider(CONTENT)
                            .build())) {
                long pieces = 0;
                for (byte[] piece = in.readNBytes(BUFFER); piece.length > 0; piece = in.readNBytes(BUFFER)) {
                    digest.update(piece);
                    out.write(piece);
                    if (++pieces % PIECES_TO_A_SYNC == 0) {
                        file.force(false);
                    }
                }
            }
            buffered.flush();
            file.force(true);
        }
        return digest.digest();
    }

    private static byte[] readBack(Path encrypted, SecretKey once)
            throws IOException, CMSException, GeneralSecurityException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(encrypted), BUFFER);
                DigestOutputStream out =
                        new DigestOutputStream(OutputStream.nullOutputStream(), MessageDigest.getInstance("SHA-256"))) {
            new CMSEnvelopedDataParser(in)
                    .getRecipientInfos()
                    .get(new KEKRecipientId(CHECK))
                    .getContentStream(
                            new JceKEKEnvelopedRecipient(once).setProvider(KEYS).setContentProvider(CONTENT))
                    .getContentStream()
                    .transferTo(out);
            return out.getMessageDigest().digest();
        }
    }

    /** An ASN.1 sequence starts with this byte, and a zip with another. */
    public static boolean isEncrypted(Path backup) throws IOException {
        try (InputStream in = Files.newInputStream(backup)) {
            return in.read() == 0x30;
        }
    }

    public static void decrypt(Path encrypted, PrivateKey key, Path plain) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(encrypted), BUFFER);
                OutputStream out = Files.newOutputStream(plain)) {
            open(new CMSEnvelopedDataParser(in), key).transferTo(out);
        } catch (RefusedException e) {
            throw e;
        } catch (CMSException | IOException | RuntimeException e) {
            if (Files.getFileStore(plain).getUsableSpace() < BUFFER) {
                throw new IOException("the disk is full", e);
            }
            throw new RefusedException(Sentence.keyed("backup.damaged"), e);
        }
    }

    /** It tries each recipient, so that the key alone is enough, without its certificate. */
    private static InputStream open(CMSEnvelopedDataParser envelope, PrivateKey key) throws IOException {
        RefusedException wrongKey = new RefusedException(Sentence.keyed("backup.other-key"));
        boolean rsa = key.getAlgorithm().equals("RSA");
        Recipient opener = rsa
                ? new JceKeyTransEnvelopedRecipient(key).setProvider(KEYS).setContentProvider(CONTENT)
                : new JceKeyAgreeEnvelopedRecipient(key).setProvider(KEYS).setContentProvider(CONTENT);
        for (RecipientInformation recipient : envelope.getRecipientInfos()) {
            try {
                if (rsa
                        ? recipient instanceof KeyTransRecipientInformation
                        : recipient instanceof KeyAgreeRecipientInformation) {
                    return recipient.getContentStream(opener).getContentStream();
                }
            } catch (CMSException | DataLengthException | ArrayIndexOutOfBoundsException anothers) {
                // Bouncy Castle throws the last two when a block for another RSA key is too large for this one.
                wrongKey.addSuppressed(anothers);
            }
        }
        throw wrongKey;
    }
}
