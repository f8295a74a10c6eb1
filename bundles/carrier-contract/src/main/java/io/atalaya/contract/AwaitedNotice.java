package io.atalaya.contract;

import io.atalaya.api.carrier.Notice;
import io.atalaya.api.command.Plan;
import java.util.Optional;
import java.util.function.Predicate;

/** What a codec must give for one step of a command to end. */
record AwaitedNotice(String words, Predicate<Notice> test) {

    /** It is empty for a delivery, of which the link may bring the news. */
    static Optional<AwaitedNotice> of(Plan.Step step) {
        Predicate<Notice> acknowledged = notice -> notice instanceof Notice.Acknowledged ack
                && (ack.type() == null || ack.type().equals(step.type()));
        return Optional.ofNullable(
                switch (step.answer()) {
                    case DELIVERY -> null;
                    case ACKNOWLEDGEMENT ->
                        new AwaitedNotice(
                                "a Notice.Acknowledged of the type " + step.type() + " or null", acknowledged);
                    case POSITION ->
                        new AwaitedNotice(
                                "a live routine report with no other notice, or a Notice.Reported",
                                notice -> notice instanceof Notice.Reported || acknowledged.test(notice));
                    case DUMP ->
                        new AwaitedNotice("a Notice.DumpPart beside the records", Notice.DumpPart.class::isInstance);
                    case HOLDING ->
                        new AwaitedNotice(
                                "a Notice.Loaded or a Notice.Deleted",
                                notice -> notice instanceof Notice.Loaded || notice instanceof Notice.Deleted);
                });
    }
}
