package io.atalaya.core.spi;

import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Tables;
import java.util.Set;
import java.util.stream.Stream;

/** The name under which a frame is filed, so that a change in the register finds the frames that it may release. */
public final class SenderNames {
    private SenderNames() {}

    static String of(Identifier identity) {
        return identity.kind() + ":" + identity.value();
    }

    public static String of(Sender sender) {
        if (sender instanceof Sender.Holder holder) {
            return of(holder.identity());
        }
        if (sender instanceof Sender.Foreign foreign) {
            return "foreign:" + foreign.vessel();
        }
        if (sender instanceof Sender.Centre centre) {
            return "centre:" + centre.code();
        }
        return ((Sender.Known) sender).serial().digits();
    }

    /** Marks for replay a terminal's frames that were refused for one of these reasons. */
    public static void markDue(Tables tables, Terminal terminal, Set<Reason> reasons) {
        Stream<String> identities = terminal.bindings().stream()
                .map(Binding::identifier)
                .filter(held -> held.role() == Identifier.Role.IDENTITY)
                .map(SenderNames::of);
        Stream.concat(identities, Stream.of(terminal.serial().digits()))
                .distinct()
                .forEach(sender -> tables.frames().markDue(sender, reasons));
    }
}
