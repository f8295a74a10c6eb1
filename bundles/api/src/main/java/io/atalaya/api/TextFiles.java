package io.atalaya.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as editors and spreadsheets save it. */
public final class TextFiles {
    /** Some thirty times the register of the whole Spanish fleet. */
    public static final long MAX_BYTES = 64L * 1024 * 1024;

    private TextFiles() {}

    public static byte[] bytes(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new RefusedException(
                        file.toAbsolutePath() + (Files.exists(file) ? " is not a file." : " does not exist."));
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new RefusedException("%s is larger than the limit of %d MB.".formatted(file, MAX_BYTES >> 20));
            }
            return Files.readAllBytes(file);
        } catch (AccessDeniedException e) {
            throw new RefusedException("The gateway's user may not read " + file + ".", e);
        } catch (IOException e) {
            throw new RefusedException("Cannot read " + file + ": " + Failures.describe(e), e);
        }
    }

    /** Takes UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Windows-1252. */
    public static String decode(byte[] bytes) {
        String text;
        try {
            text = unicode(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            refuseMixture(new String(bytes, UTF_8));
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf('\0') >= 0) {
            throw new RefusedException("The file is not text; save it as CSV or xlsx.");
        }
        return text.replace("\uFEFF", "");
    }

    /** Read as Windows-1252, a UTF-8 file with one stray byte would have every accent spoilt. */
    private static void refuseMixture(String asUtf8) {
        if (asUtf8.chars().anyMatch(character -> character >= 0xC0 && character <= 0xFF)) {
            long line =
                    asUtf8.substring(0, asUtf8.indexOf('\uFFFD') + 1).lines().count();
            throw new RefusedException("The file is UTF-8, but line " + line + " has a byte that is not.");
        }
    }

    private static Charset unicode(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
                ? StandardCharsets.UTF_16BE
                : UTF_8;
    }
}
