package io.atalaya.api.watch;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import java.util.Map;
import java.util.Optional;

/**
 * A rule of the watch that only one carrier can apply. Register it as an OSGi service beside the codec, and keep it as
 * pure. The watch asks it about each terminal's newest live report, and again while its alert is open.
 */
public interface TerminalCheck {
    String carrier();

    /** Returns the type of the warning that it opens, such as {@code no-main-dnid}. */
    String type();

    /**
     * Says in a sentence what is wrong, if anything is. The alert stays open for as long as this does.
     *
     * @param header that of the frame with the terminal's newest live report
     */
    Optional<String> check(Terminal terminal, Map<String, Object> header);

    /** As {@link #check}, by key, which is what the watch asks. Override it to be worded in every language. */
    default Optional<Sentence> sentence(Terminal terminal, Map<String, Object> header) {
        return check(terminal, header).map(Sentence::of);
    }
}
