package io.atalaya.api.config;

import io.atalaya.api.Numbers;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;

/** The peers that may connect to a link. A plain value, so that a link can keep its door while other bundles restart. */
public record PeerList(List<Block> blocks) {
    static final String LOOPBACK_BLOCKS = "127.0.0.0/8, ::1";

    public static final PeerList LOOPBACK = parse("peers", Setting.items(LOOPBACK_BLOCKS));

    public PeerList {
        blocks = List.copyOf(blocks);
    }

    /** The addresses that share their first {@code bits} with {@code network}. */
    public record Block(InetAddress network, int bits) {
        boolean contains(InetAddress peer) {
            byte[] ours = network.getAddress();
            byte[] theirs = peer.getAddress();
            return ours.length == theirs.length
                    && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= ours.length * 8 - bits;
        }
    }

    /** Reads addresses and CIDR blocks; {@code what} names the list in a refusal. */
    public static PeerList parse(String what, List<String> entries) {
        return new PeerList(entries.stream().map(entry -> block(what, entry)).toList());
    }

    private static Block block(String what, String entry) {
        String[] parts = entry.split("/", 2);
        InetAddress network = Addresses.parse(what, parts[0]);
        int width = network.getAddress().length * 8;
        return new Block(
                network, parts.length == 1 ? width : (int) Numbers.whole(what + " prefix length", parts[1], 0, width));
    }

    public boolean allows(InetAddress peer) {
        return blocks.stream().anyMatch(block -> block.contains(peer));
    }
}
