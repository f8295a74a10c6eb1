package io.atalaya.authorization;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import io.atalaya.core.spi.Bindings;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Changes bindings on the administrator's word. */
@Component
public final class BindingKeeper implements Bindings {
    private final Clock clock;

    @Activate
    public BindingKeeper(@Reference Clock clock) {
        this.clock = clock;
    }

    @Override
    public void declare(Tables tables, Serial serial, List<Holding> holdings, @Nullable Instant since) {
        Ledger ledger = new Ledger(tables, tables.terminals().get(serial), clock.instant());
        Instant effective = requireNonNullElse(since, ledger.now());
        if (effective.isAfter(clock.instant())) {
            throw new RefusedException("A binding cannot start at " + since + ", which is in the future.");
        }
        Map<Identifier, Holding> wanted = new LinkedHashMap<>();
        holdings.forEach(holding -> wanted.put(holding.identifier(), holding));
        for (Binding current : ledger.terminal().currentBindings()) {
            Holding kept = wanted.remove(current.identifier());
            if (kept == null) {
                ledger.close(current, effective);
            } else if (!kept.equals(current.holding())) {
                ledger.amend(current, kept, current.state());
            }
        }
        for (Holding holding : wanted.values()) {
            // A correction that reaches further back also cuts short what was bound then.
            ledger.terminal().bindings().stream()
                    .filter(past -> past.holding().sharesSlotWith(holding)
                            && past.until() != null
                            && past.until().isAfter(effective))
                    .forEach(past -> ledger.close(past, effective));
            ledger.open(holding, Binding.State.ACTIVE, effective);
        }
    }
}
