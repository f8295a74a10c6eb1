package io.atalaya.route.forward.flux;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.config.Settings;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.flux.PositionRules;
import io.atalaya.forwarding.Format;
import io.atalaya.forwarding.Statuses;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** FLUX documents, and where they are sent. */
record FluxFormat(Destination sendTo, int mostPositions) implements Format {

    /** One value of the setting {@code transport}. It compares by value, and its text says where documents go. */
    interface Destination {
        Transport open();
    }

    private enum Kind {
        BRIDGE,
        POST,
        FOLDER
    }

    static FluxFormat read(Settings settings) {
        Optional<HttpTarget> target = HttpTarget.read(settings);
        Optional<Path> folder = settings.path("folder");
        Statuses statuses = Statuses.read(settings);
        BridgeDestination.Routing routing = BridgeDestination.Routing.read(settings);
        if (target.isPresent() == folder.isPresent()) {
            throw new RefusedException("Set either url or folder.");
        }
        Kind kind = Words.parse(
                Kind.class, "transport", settings.text("transport", folder.isPresent() ? "folder" : "post"));
        if ((kind == Kind.FOLDER) != folder.isPresent()) {
            throw new RefusedException("transport = %s needs %s."
                    .formatted(Words.of(kind), folder.isPresent() ? "url, not folder" : "folder, not url"));
        }
        if (settings.optional("transport").isEmpty()
                && Stream.of("dataflow", "address", "expiresHours", "test")
                        .anyMatch(key -> settings.optional(key).isPresent())) {
            throw new RefusedException("dataflow, address, expiresHours and test need transport = bridge.");
        }
        PositionRules.ofOwner(settings.text("from", "ESP")).ifPresent(finding -> {
            throw new RefusedException("from: " + finding.text());
        });
        if (!settings.text("method", "POST").equalsIgnoreCase("POST")) {
            throw new RefusedException("method can only be POST for FLUX.");
        }
        Destination sendTo = switch (kind) {
            case BRIDGE -> new BridgeDestination(target.orElseThrow(), routing);
            case POST -> new PostDestination(target.orElseThrow(), statuses);
            case FOLDER -> new FolderDestination(folder.orElseThrow(), settings.required("recipient"));
        };
        // Whoever reads a folder or a bare POST of release 1.0 has been given one position at a time.
        return new FluxFormat(sendTo, settings.number("positionsPerDocument", kind == Kind.BRIDGE ? 100 : 1, 1, 1000));
    }

    @Override
    public void check(Content content) {
        FluxDocument.check(content);
    }

    @Override
    public Written write(List<Content> positions) {
        UUID id = UUID.randomUUID();
        return new Written(FluxDocument.of(positions, id), id.toString());
    }

    @Override
    public Transport transport() {
        return sendTo.open();
    }

    @Override
    public String destination() {
        return sendTo.toString();
    }
}
