package io.atalaya.nodes;

import io.atalaya.core.spi.VaultCipher;
import io.atalaya.settings.Shared;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a node has, for comparing with another. It holds no secret, and needs no master key to be read.
 *
 * @param masterKey its fingerprint, if it has one
 * @param items by source and name, such as {@code settings/mail}; then by key
 * @param heldBack why some of those do not go to other nodes
 */
public record Snapshot(
        String version,
        List<String> jobs,
        List<String> carriers,
        @Nullable String masterKey,
        Map<String, Map<String, Value>> items,
        Map<String, String> heldBack) {

    /** A secret has no {@code text}, and with no master key nothing has a {@code fingerprint}. */
    public record Value(@Nullable String text, @Nullable String fingerprint) {}

    static Snapshot of(
            String version,
            List<String> jobs,
            List<String> carriers,
            Map<String, Shared.Item> items,
            VaultCipher vault) {
        Map<String, Map<String, Value>> values = new TreeMap<>();
        Map<String, String> heldBack = new TreeMap<>();
        items.forEach((name, item) -> {
            Map<String, Value> own = new TreeMap<>();
            item.values()
                    .forEach((key, value) -> own.put(
                            key,
                            new Value(
                                    item.secrets().contains(key) ? null : value,
                                    vault.fingerprint(name + "\0" + key + "\0" + value)
                                            .orElse(null))));
            values.put(name, own);
            if (item.heldBack() != null) {
                heldBack.put(name, item.heldBack());
            }
        });
        return new Snapshot(version, jobs, carriers, vault.fingerprint("").orElse(null), values, heldBack);
    }

    boolean hasTheKeyOf(Snapshot other) {
        return Objects.equals(masterKey, other.masterKey);
    }

    /** Returns a line for each thing in which another node differs from this one. */
    public List<String> differences(Snapshot other) {
        List<String> lines = new ArrayList<>();
        if (!version.equals(other.version)) {
            lines.add("version: %s here, %s there".formatted(version, other.version));
        }
        if (!hasTheKeyOf(other)) {
            lines.add("master key: "
                    + (masterKey == null ? "none here" : other.masterKey == null ? "none there" : "differs")
                    + ", so secrets cannot be compared");
        }
        union(carriers, other.carriers)
                .filter(carrier -> carriers.contains(carrier) != other.carriers.contains(carrier))
                .forEach(carrier -> lines.add("carrier " + carrier + ": " + only(carriers.contains(carrier))));
        lines.addAll(itemDifferences(other));
        return lines;
    }

    List<String> itemDifferences(Snapshot other) {
        return union(items.keySet(), other.items.keySet())
                .flatMap(name -> differences(name, other)
                        .map(line -> line
                                + (heldBack.containsKey(name) ? ". Held back here: " + heldBack.get(name) : "")
                                + (other.heldBack.containsKey(name)
                                        ? ". Held back there: " + other.heldBack.get(name)
                                        : "")))
                .toList();
    }

    private Stream<String> differences(String name, Snapshot other) {
        Map<String, Value> here = items.get(name);
        Map<String, Value> there = other.items.get(name);
        String subject = name.replaceFirst("/", " ");
        if (here == null || there == null) {
            return Stream.of(subject + ": " + only(here != null));
        }
        return union(here.keySet(), there.keySet())
                .flatMap(key ->
                        difference(here.get(key), there.get(key), masterKey != null && hasTheKeyOf(other)).stream()
                                .map(how -> subject + " " + key + ": " + how));
    }

    private static Optional<String> difference(@Nullable Value here, @Nullable Value there, boolean sameKey) {
        if (here != null && there != null && (here.text == null || there.text == null)) {
            return sameKey && !Objects.equals(here.fingerprint, there.fingerprint)
                    ? Optional.of("differs")
                    : Optional.empty();
        }
        return shown(here).equals(shown(there))
                ? Optional.empty()
                : Optional.of(shown(here) + " here, " + shown(there) + " there");
    }

    private static String shown(@Nullable Value value) {
        return value == null ? "not set" : value.text == null ? "set" : "'" + value.text + "'";
    }

    private static String only(boolean here) {
        return here ? "only here" : "only there";
    }

    static Stream<String> union(Collection<String> one, Collection<String> other) {
        return Stream.concat(one.stream(), other.stream()).distinct().sorted();
    }
}
