package io.atalaya.route.iridium.mail;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.MailTarget;
import io.atalaya.camel.runtime.StoreFrame;
import jakarta.mail.MessagingException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.mail.MailEndpoint;
import org.apache.camel.component.mail.MailMessage;
import org.apache.camel.spi.PollingConsumerPollStrategy;
import org.apache.camel.support.DefaultHeaderFilterStrategy;
import org.apache.camel.support.ScheduledPollEndpoint;

/** From a mailbox or a folder to the store. Camel marks a mail as read, or moves its file, only if its exchange has ended well. */
final class MailRoute extends RouteBuilder implements PollingConsumerPollStrategy {
    private static final int MAILS_AT_ONCE = 100;

    /** A file that is younger may still be being written. */
    private static final Duration SETTLED_AFTER = Duration.ofSeconds(2);

    private final String name;
    private final MailboxSettings settings;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;
    private final RepeatedError error = new RepeatedError(MailRoute.class);
    private volatile boolean hasPolled;
    private boolean failedInThisPoll;

    MailRoute(String name, MailboxSettings settings, Ingest ingest, Clock clock, Tally tally) {
        this.name = name;
        this.settings = settings;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() {
        MailFrames frames = new MailFrames(name, settings);
        onException(Exception.class)
                .logExhausted(false)
                .process(exchange ->
                        failed(requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))));

        from(source())
                .routeId(name)
                .process(exchange -> exchange.getMessage().setBody(frames.of(bytes(exchange), clock.instant())))
                // The mailbox must stay on this thread.
                .process(new StoreFrame(ingest, tally, true).waiting());
    }

    private ScheduledPollEndpoint source() {
        ScheduledPollEndpoint source =
                settings.mailbox() == null ? folder(requireNonNull(settings.folder())) : mailbox(settings.mailbox());
        source.setInitialDelay(0);
        source.setDelay(settings.poll().toMillis());
        source.setPollStrategy(this);
        return source;
    }

    private FileEndpoint folder(Path path) {
        FileEndpoint folder = getContext().getEndpoint("file:mail?includeExt=eml&move=read", FileEndpoint.class);
        folder.setFile(path.toFile());
        folder.setSortBy("file:modified");
        folder.setFilter(file ->
                Duration.ofMillis(clock.millis() - file.getLastModified()).abs().compareTo(SETTLED_AFTER) > 0);
        return folder;
    }

    private MailEndpoint mailbox(MailTarget box) {
        MailEndpoint mailbox = box.endpoint(
                getContext(), "?unseen=true&peek=true&mapMailMessage=false&maxMessagesPerPoll=" + MAILS_AT_ONCE);
        // A header such as "delete" would otherwise steer the consumer.
        DefaultHeaderFilterStrategy noHeaders = new DefaultHeaderFilterStrategy();
        noHeaders.setInFilterPattern(".*");
        mailbox.setHeaderFilterStrategy(noHeaders);
        mailbox.setGreedy(true);
        return mailbox;
    }

    private byte[] bytes(Exchange exchange) throws IOException, MessagingException {
        if (exchange.getIn() instanceof MailMessage mail) {
            return new LimitedBuffer(settings.maxBytes() + 1).filledBy(mail.getOriginalMessage());
        }
        try (InputStream file = Files.newInputStream(
                requireNonNull(exchange.getIn().getBody(File.class)).toPath())) {
            return file.readNBytes(settings.maxBytes() + 1);
        }
    }

    @Override
    public boolean begin(Consumer consumer, Endpoint endpoint) {
        // After a failure the next poll waits its turn, however many mails are unread.
        boolean wait = failedInThisPoll;
        failedInThisPoll = false;
        return !wait;
    }

    @Override
    public void commit(Consumer consumer, Endpoint endpoint, int mails) {
        hasPolled = true;
        if (settings.folder() != null && !Files.isWritable(settings.folder())) {
            failed(new IOException("it is gone, or cannot be written"));
        } else if (!failedInThisPoll) {
            error.ended();
        }
    }

    @Override
    public boolean rollback(Consumer consumer, Endpoint endpoint, int tries, Exception failure) {
        error.failed(name + " cannot read its mail, and will keep trying", failure);
        return false;
    }

    private void failed(Exception failure) {
        failedInThisPoll = true;
        error.failed(name + " cannot take in a mail, and will keep trying", failure);
    }

    Optional<String> trouble() {
        return error.cause()
                .map(cause -> "Cannot read " + settings.source() + ": " + cause)
                .or(() -> hasPolled ? Optional.empty() : Optional.of("Connecting."));
    }
}
