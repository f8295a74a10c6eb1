package io.atalaya.route.forward.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.forwarding.Format;
import io.atalaya.forwarding.Http;
import io.atalaya.forwarding.RecipientClient;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** FLUX documents for the EU's transport layer, by POST or in its spool folder. */
record FluxFormat(@Nullable Http http, @Nullable Path folder) implements Format {
    static FluxFormat read(Settings settings) {
        FluxFormat format =
                new FluxFormat(Http.read(settings), settings.path("folder").orElse(null));
        if ((format.http == null) == (format.folder == null)) {
            throw new RefusedException("Set either url or folder.");
        }
        if (!settings.text("method", "POST").equalsIgnoreCase("POST")) {
            throw new RefusedException("method can only be POST for FLUX.");
        }
        return format;
    }

    @Override
    public String write(Content content) {
        return FluxDocument.of(content, UUID.randomUUID());
    }

    @Override
    public Transport transport() {
        if (http == null) {
            return (message, body) -> spool(requireNonNull(folder), message, body);
        }
        RecipientClient client = new RecipientClient(http);
        return (message, body) -> client.post("application/xml; charset=UTF-8", body.getBytes(UTF_8))
                .delivery();
    }

    /** The name sorts in order and is the same on a retry, and the file appears whole or not at all. */
    private static Delivery spool(Path folder, Forwarded message, String body) throws IOException {
        String name = "%012d-%s.xml".formatted(message.id(), message.position().id());
        Path draft = Files.createDirectories(folder).resolve("." + name + ".part");
        Files.writeString(
                draft, body, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
        // The transport layer is another program, and may run as another user of the folder's group.
        Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r-----"));
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        }
        return new Delivery(Forwarded.State.SENT, "Spooled as " + name + ".");
    }

    @Override
    public String destination() {
        return String.valueOf(http == null ? folder : http);
    }
}
