package io.atalaya.api.dump;

/** What a dump's records can hold besides their time, in the order of the query's flags p, r, v, a, ea, ca. */
public enum DumpField {
    PLACE,
    COURSE,
    SPEED,
    FISHING,
    SIGNAL,
    CURRENT
}
