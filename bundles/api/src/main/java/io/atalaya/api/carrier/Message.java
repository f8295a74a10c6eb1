package io.atalaya.api.carrier;

import io.atalaya.api.Event;
import io.atalaya.api.Source;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The inside of a frame. It may well be empty, as a mailbox check is.
 *
 * @param claims identifiers that the terminal must hold, such as its CIR
 * @param notices what the frame says about the centre's commands; {@link io.atalaya.api.command.Plan.Answer} has the one
 *     that ends each
 */
public record Message(List<Identifier> claims, List<Report> reports, List<Notice> notices) {
    public static final Message EMPTY = new Message(List.of(), List.of(), List.of());

    public Message {
        claims = List.copyOf(claims);
        reports = List.copyOf(reports);
        notices = List.copyOf(notices);
    }

    /**
     * Returns the notices that the gateway applies to commands. If none is the terminal's own, the newest live routine report
     * counts as a {@link Notice.Reported}, so a codec need not give that one.
     */
    public List<Notice> answers() {
        if (!notices.stream()
                .allMatch(notice -> notice instanceof Notice.Delivered || notice instanceof Notice.Undelivered)) {
            return notices;
        }
        Optional<Notice> reported = reports.stream()
                .filter(report -> report.source() == Source.LIVE && report.event() == Event.ROUTINE)
                .map(report -> report.fix().time())
                .max(Comparator.naturalOrder())
                .map(Notice.Reported::new);
        return Stream.concat(notices.stream(), reported.stream()).toList();
    }

    /** Returns this message with one more notice ahead of its own. */
    public Message after(Notice notice) {
        return new Message(
                claims,
                reports,
                Stream.concat(Stream.of(notice), notices.stream()).toList());
    }
}
