package io.atalaya.route.iridium.mail;

import io.atalaya.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the centre's own server said of a mail's SPF. Servers add their lines at the top, so only the first verdict counts:
 * any below it may be the sender's own work.
 */
record SpfCheck(String domain, @Nullable String trustedServer) {
    private static final Pattern RESULT = Pattern.compile("(?:^authentication-results:|;) *spf *= *(\\w+)([^;]*)");
    private static final Pattern RECEIVED_SPF = Pattern.compile("^received-spf: *(\\w+)(.*)");
    private static final Pattern SENDER = Pattern.compile(
            "(?:^|[ ;])(?:smtp\\.mailfrom|envelope-from) *= *[<\"]?(?:[^ ;@\"]*@)?([\\w.-]+)[>\"]?(?:[ ;]|$)");
    private static final Pattern IN_COMMENT =
            Pattern.compile("^ *\\([\\w.-]+: domain of (?:[^ @]*@)?([\\w.-]+) designates ");
    private static final Pattern BY = Pattern.compile(" by ([\\w.-]+)");

    /** Takes a mail's header lines from the top, and throws a {@link RefusedException} unless they show a pass. */
    void require(List<String> headers) {
        List<String> lines = headers.stream()
                .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("\\s+", " "))
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            boolean isResults = line.startsWith("authentication-results:");
            Matcher verdict = (isResults ? RESULT : RECEIVED_SPF).matcher(isResults ? withoutComments(line) : line);
            if (verdict.find()) {
                if (verdict.group(1).equals("pass") && isForTheDomain(verdict.group(2)) && isOurServers(lines, i)) {
                    return;
                }
                break;
            }
        }
        throw new RefusedException("The centre's mail server did not mark it as passing SPF for " + domain + ".");
    }

    /** A comment may quote whatever the sender said. */
    private static String withoutComments(String text) {
        return text.replaceAll("\\([^)]*\\)", " ");
    }

    private boolean isForTheDomain(String details) {
        String plain = withoutComments(details);
        return !plain.contains("identity=helo")
                && SENDER.matcher(plain)
                        .results()
                        .findFirst()
                        .or(() -> IN_COMMENT.matcher(details).results().findFirst())
                        .filter(sender -> sender.group(1).equals(domain))
                        .isPresent();
    }

    private boolean isOurServers(List<String> lines, int verdict) {
        Optional<String> above =
                lines.subList(0, verdict).stream().filter(SpfCheck::isReceived).reduce((earlier, nearer) -> nearer);
        Optional<String> below = lines.subList(verdict, lines.size()).stream()
                .filter(SpfCheck::isReceived)
                .findFirst();
        // A forged hop from Iridium ends at a server from which the mail did not then come.
        boolean brokenChain = above.flatMap(SpfCheck::receiver).isPresent()
                && below.filter(hop -> hop.contains(domain))
                        .flatMap(SpfCheck::receiver)
                        .filter(server ->
                                !above.get().replaceFirst(" by .*", "").contains(server)
                                        && !above.get().matches("received: (by|from localhost) .*"))
                        .isPresent();
        if (trustedServer == null || brokenChain) {
            return !brokenChain;
        }
        String line = lines.get(verdict);
        return line.startsWith("authentication-results:")
                ? line.matches("authentication-results: *" + Pattern.quote(trustedServer) + "[ ;].*")
                : Stream.of(above, below)
                        .flatMap(Optional::stream)
                        .anyMatch(hop -> receiver(hop).equals(Optional.of(trustedServer)));
    }

    private static boolean isReceived(String line) {
        return line.startsWith("received:");
    }

    private static Optional<String> receiver(String hop) {
        return BY.matcher(withoutComments(hop)).results().findFirst().map(by -> by.group(1));
    }
}
