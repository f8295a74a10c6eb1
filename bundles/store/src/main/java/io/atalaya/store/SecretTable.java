package io.atalaya.store;

import io.atalaya.api.Bytes;
import java.util.Map;
import java.util.Optional;

/** What the vault has sealed. The store never sees a key in the clear. */
public interface SecretTable {
    Optional<Bytes> find(String name);

    Map<String, Bytes> all();

    void put(String name, Bytes sealed);
}
