package io.atalaya.shell.spi;

/** The options of a query, which commands that have no superclass in common must both declare. */
public final class DumpOptions {
    public static final String FROM = "The start (ISO 8601; UTC unless it has an offset)";
    public static final String TO = "The end; a date means all of that day, or today so far";
    public static final String EVERY = "The least time between records: 10m, 2h, 1d, 1mo";
    public static final String FIELDS = "Some of place,course,speed,fishing,signal,current";

    private DumpOptions() {}
}
