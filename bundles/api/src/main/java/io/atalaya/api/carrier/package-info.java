/** What a carrier implements and calls. Start at {@link io.atalaya.api.carrier.Codec}. */
@NullMarked
package io.atalaya.api.carrier;

import org.jspecify.annotations.NullMarked;
