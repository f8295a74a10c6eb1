package io.atalaya.registry;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.register.ImportResult;
import io.atalaya.core.spi.SenderNames;
import io.atalaya.core.spi.Vault;
import io.atalaya.store.RegisterWrites;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.InstantSource;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Applies the rows of a key file. They are sealed already, so it goes on while the vault is away, and the register need not wait. */
@Component(immediate = true, service = KeyWriter.class)
public final class KeyWriter {
    private static final String KIND = "keys";
    private static final Set<Reason> MENDED_BY_A_KEY = Set.of(Reason.NO_KEY, Reason.MALFORMED, Reason.CIR_MISMATCH);

    private final Store store;
    private final Runnable withdraw;

    @Activate
    public KeyWriter(@Reference Store store) {
        this.store = store;
        withdraw = store.register().applyWith(KIND, (tables, row, stored) -> apply(tables, row));
    }

    @Deactivate
    void deactivate() {
        withdraw.run();
    }

    ImportResult load(RegisterWrites.Check<ImportResult> check) {
        return store.register().load(KIND, InstantSource.system(), check);
    }

    static Map<String, String> row(Serial serial, Vault.Sealed sealed) {
        return Map.of(
                CommonColumns.SERIAL,
                serial.digits(),
                RegisterWrites.CHANGES,
                serial.digits(),
                "name",
                sealed.name(),
                "sealed",
                sealed.bytes().hex());
    }

    private static void apply(Tables tables, Map<String, String> row) {
        tables.secrets().put(requireNonNull(row.get("name")), Bytes.fromHex(requireNonNull(row.get("sealed"))));
        tables.terminals()
                .find(CommonColumns.serial(row))
                .ifPresent(terminal -> SenderNames.markDue(tables, terminal, MENDED_BY_A_KEY));
    }
}
