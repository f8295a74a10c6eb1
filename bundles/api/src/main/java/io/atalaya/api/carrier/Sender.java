package io.atalaya.api.carrier;

import io.atalaya.api.Serial;
import org.jspecify.annotations.Nullable;

/** Who a frame says it is from. */
public sealed interface Sender {
    /** The terminal that holds an identity, such as an IMEI. */
    record Holder(Identifier identity) implements Sender {}

    /** A terminal that the link itself identified; see {@link Frame#TERMINAL}. */
    record Known(Serial serial) implements Sender {}

    /**
     * Another centre's vessel, which has no terminal in our register. Its flag must be among {@link Frame#FLAGS}.
     *
     * @param vessel whatever names it steadily: its CFR, or else its call sign
     */
    record Foreign(String vessel, String flag, @Nullable String cfr) implements Sender {}
}
