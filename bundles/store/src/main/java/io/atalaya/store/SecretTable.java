package io.atalaya.store;

import io.atalaya.api.Bytes;
import java.util.NavigableMap;
import java.util.Optional;

/** What the vault has sealed. The store never sees a key in the clear. */
public interface SecretTable {
    Optional<Bytes> find(String name);

    long count();

    /** Returns the next few after a name. */
    NavigableMap<String, Bytes> after(String name);

    void put(String name, Bytes sealed);
}
