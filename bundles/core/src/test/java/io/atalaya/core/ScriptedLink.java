package io.atalaya.core;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.carrier.Notice;
import io.atalaya.api.command.CommandLink;
import io.atalaya.api.command.Plan;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A link whose outcomes a test dictates, and whose messages it delivers when it chooses. */
public final class ScriptedLink implements CommandLink {
    public record Sent(long command, Plan.Step step, boolean supersedes) {}

    public final Queue<Outcome> outcomes = new ConcurrentLinkedQueue<>();
    public final List<Sent> sent = new CopyOnWriteArrayList<>();
    public final List<String> inquiries = new CopyOnWriteArrayList<>();
    public volatile Consumer<Sent> beforeConfirming = message -> {};

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public boolean reaches(String carrier, Plan.Step step) {
        return true;
    }

    @Override
    public Optional<String> referenceFor(long command) {
        return Optional.of(Integer.toString(messageNumber(command)));
    }

    /** As Iridium's, it has 16 bits. */
    public static int messageNumber(long command) {
        return (int) ((command - 1) % 0xFFFF) + 1;
    }

    @Override
    public Outcome send(long command, Plan.Step step, boolean supersedes) {
        sent.add(new Sent(command, step, supersedes));
        beforeConfirming.accept(last());
        return requireNonNullElse(outcomes.poll(), new Outcome(Outcome.Kind.ACCEPTED, "Queued by the carrier."));
    }

    @Override
    public Optional<Notice> inquire(String reference) {
        inquiries.add(reference);
        return Optional.empty();
    }

    public Sent last() {
        return sent.get(sent.size() - 1);
    }
}
