package io.atalaya.shell;

import org.apache.karaf.shell.api.console.CommandLoggingFilter;
import org.osgi.service.component.annotations.Component;

/** At the level DEBUG Karaf logs each line that is typed. A secret may hold any character, so the rest of the line goes with it. */
@Component
public final class SecretLogFilter implements CommandLoggingFilter {
    @Override
    public CharSequence filter(CharSequence line) {
        return line.toString().replaceFirst("(?s)((person-add|part-add|\\bset|property-append)\\b).*", "$1 *****");
    }
}
