package io.atalaya.itests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Does numbered jobs on several threads, and fails if any does. */
public final class Load {
    public interface Job {
        void run(int number) throws IOException;
    }

    private Load() {}

    public static void run(int threads, int jobs, Job job) {
        AtomicInteger next = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Runnable worker = () -> {
            for (int number = next.getAndIncrement(); number < jobs; number = next.getAndIncrement()) {
                try {
                    job.run(number);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
        try {
            Stream.generate(() -> CompletableFuture.runAsync(worker, pool))
                    .limit(threads)
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            next.set(jobs);
            pool.shutdown();
        }
    }
}
