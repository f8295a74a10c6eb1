package io.atalaya.store.internal.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.reflect.TypeToken;
import io.atalaya.api.Bytes;
import io.atalaya.store.RegisterWrites;
import io.atalaya.store.sql.Columns;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Packs an import's rows as they come, so that they take little memory and one short transaction can store them all. */
final class Chunks implements Consumer<Map<String, String>> {
    private static final int ROWS = 1000;
    private static final TypeToken<List<Map<String, String>>> LIST = new TypeToken<>() {};

    private final List<Bytes> packed = new ArrayList<>();
    private final List<Map<String, String>> rows = new ArrayList<>();

    private final Set<String> changed = new HashSet<>();

    @Override
    public void accept(Map<String, String> row) {
        Optional.ofNullable(row.get(RegisterWrites.CHANGES)).ifPresent(changed::add);
        rows.add(row);
        if (rows.size() == ROWS) {
            pack();
        }
    }

    List<Bytes> all() {
        if (!rows.isEmpty()) {
            pack();
        }
        return packed;
    }

    /** Returns the serials of the terminals that the rows change. */
    Set<String> changed() {
        return changed;
    }

    private void pack() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(Columns.JSON.toJson(rows, LIST.getType()).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        packed.add(Bytes.of(bytes.toByteArray()));
        rows.clear();
    }

    static List<Map<String, String>> unpack(Bytes chunk) {
        try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(chunk.toArray()))) {
            return Columns.JSON.fromJson(new String(zipped.readAllBytes(), UTF_8), LIST);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
