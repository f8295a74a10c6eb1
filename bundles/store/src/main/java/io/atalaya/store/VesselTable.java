package io.atalaya.store;

import io.atalaya.api.register.Vessel;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The register's vessels, with their owners. */
@ProviderType
public interface VesselTable {
    /** A vessel with its owner's details; {@code id} is 0 until it is saved. */
    record Entry(long id, Vessel vessel, Map<String, String> owner) {
        /** Leaves the owner out. */
        @Override
        public String toString() {
            return vessel.toString();
        }
    }

    Optional<Entry> find(String cfr);

    /** Returns the first {@code limit} that were registered after the one with this id. */
    List<Entry> registeredAfter(long id, int limit);

    /** Returns the first {@code limit} vessels whose CFRs follow this one. */
    List<Vessel> after(String cfr, int limit);

    /** Returns the CFRs of the vessels that have this call sign or this IMO number, however they are punctuated. */
    List<String> knownAs(@Nullable String callSign, @Nullable String imoNumber);

    /** Adds or updates a vessel, and records its history. */
    void save(Entry entry, Dating dating);

    /** Saves a change that holds from now, by the machine's clock. */
    default void save(Entry entry) {
        save(entry, Dating.at(Instant.now()));
    }
}
