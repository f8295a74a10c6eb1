package io.atalaya.contract;

import java.util.List;
import java.util.concurrent.Callable;

/**
 * One part, as a {@link PartContract} tries it.
 *
 * @param name that of its line
 * @param bundle what {@link GatewayUnderTest#stop} takes to stop it
 */
public record PartUnderTest(String name, String bundle, Work work, List<FaultyPeer> peers) {
    /** Shows from outside that a part works. */
    public interface Work {
        /** Gives it one new thing to do. What it returns says whether that is done, and is asked again while it throws or says no. */
        Callable<Boolean> give() throws Exception;
    }

    public PartUnderTest(String name, String bundle, Work work, FaultyPeer... peers) {
        this(name, bundle, work, List.of(peers));
    }
}
