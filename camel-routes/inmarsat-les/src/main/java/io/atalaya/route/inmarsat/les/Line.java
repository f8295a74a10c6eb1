package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import io.atalaya.api.Times;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A station's line as a blocking dialogue sees it. Every wait has a timeout. */
final class Line {
    private static final Piece HUNG_UP = new Piece(Piece.Kind.BETWEEN, Bytes.EMPTY);
    private static final int MAX_WAITING = 1000;
    private static final int MAX_REPLY = 65_536;

    private final Channel channel;
    private final Duration timeout;
    private final BlockingQueue<Piece> arrived = new LinkedBlockingQueue<>();

    Line(Channel channel, Duration timeout) {
        this.channel = channel;
        this.timeout = timeout;
    }

    void arrived(Piece piece) {
        arrived.add(piece);
        channel.config().setAutoRead(arrived.size() < MAX_WAITING);
    }

    void hungUp() {
        arrived.add(HUNG_UP);
    }

    /** Sends a line with a bare CR: after a download's command, a LF would acknowledge a record not yet seen. */
    void say(String text) {
        write(text + "\r");
    }

    void acknowledge() {
        write("\n");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the line, which the next read finds.
    private void write(String text) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
    }

    /** Returns the next piece; {@code awaited} names what is expected, for the error. */
    Piece next(String awaited) throws IOException {
        return next(awaited, System.nanoTime() + timeout.toNanos());
    }

    private Piece next(String awaited, long deadline) throws IOException {
        channel.config().setAutoRead(arrived.size() < MAX_WAITING);
        Piece piece;
        try {
            // A little longer than the framer waits, so that the start of a record is handed on first.
            piece = arrived.poll(
                    deadline - System.nanoTime() + Duration.ofMillis(250).toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The link was stopped");
        }
        if (piece == null) {
            throw new SocketTimeoutException(
                    "The station sent no %s within %s".formatted(awaited, Times.format(timeout)));
        }
        if (piece.equals(HUNG_UP)) {
            hungUp();
            throw new EOFException("The station hung up before its " + awaited);
        }
        return piece;
    }

    /** Reads until the text so far satisfies a test. Records that come meanwhile go to {@code records}. */
    String readUntil(String awaited, Predicate<String> complete, Consumer<Piece> records) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        StringBuilder reply = new StringBuilder();
        while (!complete.test(reply.toString())) {
            Piece piece = next(awaited, deadline);
            if (piece.kind() != Piece.Kind.BETWEEN) {
                records.accept(piece);
            } else if (reply.append(piece.text()).length() > MAX_REPLY) {
                throw new IOException("The station sent " + MAX_REPLY + " characters and no " + awaited);
            }
        }
        return reply.toString();
    }

    /** Closes the line, and returns the pieces that had come and were not yet read. */
    List<Piece> hangUp() {
        channel.close().awaitUninterruptibly(timeout.toMillis());
        // The last pieces are cut in a task that follows the close.
        channel.eventLoop().submit(() -> {}).awaitUninterruptibly(timeout.toMillis());
        return List.copyOf(arrived);
    }
}
