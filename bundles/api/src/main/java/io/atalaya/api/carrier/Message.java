package io.atalaya.api.carrier;

import java.util.List;
import java.util.stream.Stream;

/**
 * The inside of a frame. It may well be empty, as a mailbox check is.
 *
 * @param claims identifiers that the terminal must hold, such as its CIR
 * @param notices what the frame says about the centre's commands
 */
public record Message(List<Identifier> claims, List<Report> reports, List<Notice> notices) {
    public static final Message EMPTY = new Message(List.of(), List.of(), List.of());

    public Message {
        claims = List.copyOf(claims);
        reports = List.copyOf(reports);
        notices = List.copyOf(notices);
    }

    /** Returns this message with one more notice ahead of its own. */
    public Message after(Notice notice) {
        return new Message(
                claims,
                reports,
                Stream.concat(Stream.of(notice), notices.stream()).toList());
    }
}
