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
     * Another centre's vessel, which has no terminal in our register. Its flag must be among {@link Frame#FLAGS}. What else the frame
     * says of it goes in the envelope's header, under the register's names: {@code flag}, {@code ircs}, {@code uvi},
     * {@code vessel} and {@code external_marking}.
     *
     * @param vessel whatever names it steadily: its CFR, or else its call sign
     */
    record Foreign(String vessel, String flag, @Nullable String cfr) implements Sender {}

    /**
     * Another centre, with a {@link Notice.Answered} about a message that was forwarded to it. Its code must be the frame's
     * peer, or among {@link Frame#FLAGS}.
     *
     * @param code null if it is not given, which will do only where references cannot be guessed
     */
    record Centre(@Nullable String code) implements Sender {}
}
