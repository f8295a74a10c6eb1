package io.atalaya.access.people;

import org.apache.karaf.shell.api.console.CommandLoggingFilter;
import org.osgi.service.component.annotations.Component;

/** At the level DEBUG Karaf logs each line that is typed. A password may hold any character, so the rest of the line goes with it. */
@Component
public final class PasswordLogFilter implements CommandLoggingFilter {
    @Override
    public CharSequence filter(CharSequence line) {
        return line.toString().replaceFirst("(?s)(person-add\\b).*", "$1 *****");
    }
}
