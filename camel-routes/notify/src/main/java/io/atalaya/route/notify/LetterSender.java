package io.atalaya.route.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.camel.runtime.HttpSender;
import io.atalaya.camel.runtime.HttpTarget;
import java.io.IOException;
import java.util.Map;
import java.util.Set;

/** Hands a letter to a server, and returns a sentence on how it was taken. */
interface LetterSender {

    /** The server will not take this letter, though it may take others. Any other exception is the server's own failure. */
    final class Refused extends IOException {
        private static final long serialVersionUID = 1L;

        Refused(String why) {
            super(why);
        }
    }

    String deliver(NoticeTable.Letter letter) throws IOException;

    static LetterSender to(HttpTarget url) {
        HttpSender sender = new HttpSender(url);
        return letter -> {
            int status = sender.post(
                            Map.of("Content-Type", "application/json", "Idempotency-Key", letter.uuid()),
                            letter.body().getBytes(UTF_8))
                    .status();
            if (status / 100 == 2) {
                return "The server answered HTTP " + status + ".";
            }
            String why = "the server answered HTTP " + status;
            throw Set.of(400, 413, 422).contains(status) ? new Refused(why) : new IOException(why);
        };
    }
}
