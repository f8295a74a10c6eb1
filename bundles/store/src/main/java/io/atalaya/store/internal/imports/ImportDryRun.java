package io.atalaya.store.internal.imports;

import io.atalaya.store.Tables;
import java.util.function.Function;

/** Runs work on a copy of the register, and keeps nothing of what it wrote. */
public interface ImportDryRun {
    <T> T run(Function<Tables, T> work);
}
