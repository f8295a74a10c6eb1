/** Iridium's sessions by e-mail. Start at {@link io.atalaya.route.iridium.mail.MailRoute}. */
@NullMarked
package io.atalaya.route.iridium.mail;

import org.jspecify.annotations.NullMarked;
