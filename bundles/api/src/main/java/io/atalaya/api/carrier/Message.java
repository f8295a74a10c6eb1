package io.atalaya.api.carrier;

import java.util.List;

/**
 * The inside of a frame. It may well be empty, as a mailbox check is.
 *
 * @param claims identifiers that the terminal must hold, such as its CIR
 * @param notices what the frame says about the centre's commands
 */
public record Message(List<Identifier> claims, List<Report> reports, List<Notice> notices) {
    public Message {
        claims = List.copyOf(claims);
        reports = List.copyOf(reports);
        notices = List.copyOf(notices);
    }
}
