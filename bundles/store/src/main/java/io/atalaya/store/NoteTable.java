package io.atalaya.store;

import java.util.Map;
import java.util.SortedMap;

/** What a bundle must remember across a restart: small maps of text, under names that start with the bundle's own. */
public interface NoteTable {
    /** Returns an empty map if there is no such note. */
    Map<String, String> get(String name);

    /** Returns the notes under a prefix, by the rest of their names. */
    SortedMap<String, Map<String, String>> under(String prefix);

    /** Writes a note or, given an empty map, removes it. */
    void put(String name, Map<String, String> body);
}
