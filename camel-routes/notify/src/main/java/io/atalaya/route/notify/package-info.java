/** Tells people of alerts, by mail or through a URL. Start at {@link io.atalaya.route.notify.Notifier}. */
@NullMarked
package io.atalaya.route.notify;

import org.jspecify.annotations.NullMarked;
