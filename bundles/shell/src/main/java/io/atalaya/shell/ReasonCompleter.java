package io.atalaya.shell;

import io.atalaya.api.Words;
import io.atalaya.api.carrier.Reason;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;

/** Completes the reasons for quarantine. */
@Service
public final class ReasonCompleter extends StringsCompleter {
    public ReasonCompleter() {
        super(Words.all(Reason.class));
    }
}
