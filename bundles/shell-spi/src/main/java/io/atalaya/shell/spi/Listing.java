package io.atalaya.shell.spi;

import io.atalaya.api.Numbers;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** A command that prints a table, or one JSON object a line. */
public abstract class Listing extends VmsCommand {
    @Option(name = "--json", description = "Print one JSON object a line, with every field")
    protected boolean json;

    @Option(name = "--limit", description = "Show the latest N, not the latest 50; 0 shows all")
    @Nullable
    String limit;

    protected final int limit() {
        return limit == null ? usualLimit() : (int) Numbers.whole("--limit", limit, 0, Integer.MAX_VALUE);
    }

    protected int usualLimit() {
        return 50;
    }

    /** Applies the limit to a list that has its newest last. */
    protected final <T> List<T> latest(List<T> all) {
        return limit() == 0 ? all : all.subList(Math.max(0, all.size() - limit()), all.size());
    }

    protected final void print(
            PrintStream out, List<String> columns, Stream<? extends Map<String, ?>> rows, String whenEmpty) {
        if (json) {
            rows.takeWhile(row -> !Thread.currentThread().isInterrupted()).forEach(row -> out.println(Text.json(row)));
        } else {
            Table.print(out, columns, rows, whenEmpty);
        }
    }
}
