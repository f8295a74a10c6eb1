package io.atalaya.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final int MEGABYTE = 1 << 20;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_535, 65_536, 65_537, MEGABYTE})
    void aFileIsReadWhole(int size) throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);

        assertThat(TextFiles.bytes(Files.write(folder.resolve("file"), bytes))).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4})
    void aFileThatHasChangedSinceItWasMeasuredIsReadAsItIsNow(int measured) throws IOException {
        byte[] bytes = {1, 2, 3};

        assertThat(TextFiles.readInPieces(Files.write(folder.resolve("file"), bytes), measured))
                .isEqualTo(bytes);
    }

    @Test
    void aLargeFileLeavesNoNativeBufferOfItsSize() throws IOException {
        Path file = Files.write(folder.resolve("file"), new byte[16 * MEGABYTE]);
        long before = nativeBuffers();

        assertThat(TextFiles.bytes(file)).hasSize(16 * MEGABYTE);
        assertThat(nativeBuffers() - before).isLessThan(MEGABYTE);
    }

    private static long nativeBuffers() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }
}
