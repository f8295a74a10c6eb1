/** Takes what the bridge of the Commission's transport layer delivers, and sends the responses. Start at {@link io.atalaya.route.flux.intake.IntakeRoute}. */
@NullMarked
package io.atalaya.route.flux.intake;

import org.jspecify.annotations.NullMarked;
