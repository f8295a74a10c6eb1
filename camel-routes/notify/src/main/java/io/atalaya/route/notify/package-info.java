/** Tells people of alerts, by mail or through a URL. Start at {@link io.atalaya.route.notify.NoticeRoutes}. */
@NullMarked
package io.atalaya.route.notify;

import org.jspecify.annotations.NullMarked;
