package io.atalaya.route.iridium.mail;

import io.atalaya.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the centre's own server said of a mail's SPF. Servers add their lines at the top, so only the first verdict counts:
 * any below it may be the sender's own work.
 */
record SpfCheck(String domain, @Nullable String trustedServer) {
    private static final String RESULTS = "authentication-results:";
    private static final Pattern SIGNED = Pattern.compile("^" + RESULTS + " *(?!\\w+ *=)([^ ;]+)");
    private static final Pattern RESULT = Pattern.compile("(?:^authentication-results:|;) *spf *= *(\\w+)([^;]*)");
    private static final Pattern RECEIVED_SPF = Pattern.compile("^received-spf: *(\\w+)(.*)");
    private static final Pattern SENDER = Pattern.compile(
            "(?:^|[ ;])(?:smtp\\.mailfrom|envelope-from) *= *[<\"]?(?:[^ ;@\"]*@)?([\\w.-]+)[>\"]?(?:[ ;]|$)");
    private static final Pattern IN_COMMENT =
            Pattern.compile("^ *\\([\\w.-]+: domain of (?:[^ @]*@)?([\\w.-]+) designates ");
    private static final Pattern BY = Pattern.compile(" by ([\\w.-]+)");
    private static final Pattern HOP_FROM =
            Pattern.compile("^received: from (\\S+)(?: \\(([\\w.-]+?)\\.? \\[([^\\]]*)])?");
    private static final Pattern PRIVATE_ADDRESS =
            Pattern.compile("(10|127|192\\.168|172\\.(1[6-9]|2\\d|3[01]))\\.[\\d.]+");
    /** The end of a host's name that is its owner's, such as example.org or mapa.gob.es. */
    private static final Pattern ORGANISATION =
            Pattern.compile("[\\w-]+\\.((co|com|org|net|gob|gov|gouv|edu|ac)\\.\\w\\w|[a-z]+)$");

    /** Takes a mail's header lines from the top, and throws a {@link RefusedException} unless they show a pass. */
    void require(List<String> headers) {
        List<String> lines = headers.stream()
                .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("\\s+", " "))
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            List<MatchResult> verdicts = (line.startsWith(RESULTS)
                            ? RESULT.matcher(withoutComments(line))
                            : RECEIVED_SPF.matcher(line))
                    .results()
                    .toList();
            if (!verdicts.isEmpty()) {
                requirePass(verdicts);
                requireOurServers(lines, i);
                return;
            }
        }
        throw refusal("it has no verdict");
    }

    private RefusedException refusal(String cause) {
        return new RefusedException(
                "The centre's mail server did not mark it as passing SPF for %s: %s.".formatted(domain, cause));
    }

    /** One header may judge the name by which the other server greeted, and also the sender. The first need only not fail. */
    private void requirePass(List<MatchResult> verdicts) {
        List<MatchResult> counted = verdicts.stream()
                .filter(verdict -> verdict.group(1).equals("fail")
                        || !verdict.group(2).contains("smtp.helo")
                        || verdict.group(2).contains("smtp.mailfrom"))
                .toList();
        for (MatchResult verdict : counted) {
            if (!verdict.group(1).equals("pass")) {
                throw refusal("the topmost verdict is " + verdict.group(1));
            }
        }
        if (counted.isEmpty() || !counted.stream().allMatch(verdict -> isForTheDomain(verdict.group(2)))) {
            throw refusal("the topmost verdict is about another sender");
        }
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

    private void requireOurServers(List<String> lines, int verdict) {
        Optional<String> above =
                lines.subList(0, verdict).stream().filter(SpfCheck::isReceived).reduce((earlier, nearer) -> nearer);
        Optional<String> below = lines.subList(verdict, lines.size()).stream()
                .filter(SpfCheck::isReceived)
                .findFirst();
        // A forged hop from Iridium ends at a server from which the mail did not then come.
        if (above.flatMap(SpfCheck::receiver).isPresent()
                && below.filter(hop -> hop.contains(domain))
                        .flatMap(SpfCheck::receiver)
                        .filter(server -> !cameFrom(server, above.get()))
                        .isPresent()) {
            throw refusal("the mail did not come from the server that gave the verdict");
        }
        // Microsoft 365 puts no name in its verdict, and Received-SPF has no place for one.
        Matcher signed = SIGNED.matcher(withoutComments(lines.get(verdict)));
        Stream<String> authors = signed.find()
                ? Stream.of(signed.group(1))
                : Stream.of(above, below).flatMap(hop -> hop.flatMap(SpfCheck::receiver).stream());
        if (trustedServer != null
                && authors.noneMatch(author -> ("." + author).endsWith("." + trustedServer.toLowerCase(Locale.ROOT)))) {
            throw refusal("the verdict is not that of the trustedServer, " + trustedServer);
        }
    }

    /** A server may have one name for the world and another indoors, so any of its organisation or of a private network will do. */
    private static boolean cameFrom(String server, String hop) {
        if (hop.replaceFirst(" by .*", "").contains(server) || hop.matches("received: (by|from localhost) .*")) {
            return true;
        }
        Matcher from = HOP_FROM.matcher(hop);
        if (!from.find() || receiver(hop).equals(Optional.of(server))) {
            return false;
        }
        // The name in the comment was looked up, whereas the first is the other server's own word.
        return from.group(2) == null
                ? organisation(from.group(1)).equals(organisation(server))
                : organisation(from.group(2)).equals(organisation(server))
                        || PRIVATE_ADDRESS.matcher(from.group(3)).matches();
    }

    private static String organisation(String host) {
        return ORGANISATION
                .matcher(host)
                .results()
                .findFirst()
                .map(MatchResult::group)
                .orElse(host);
    }

    private static boolean isReceived(String line) {
        return line.startsWith("received:");
    }

    private static Optional<String> receiver(String hop) {
        return BY.matcher(withoutComments(hop)).results().findFirst().map(by -> by.group(1));
    }
}
