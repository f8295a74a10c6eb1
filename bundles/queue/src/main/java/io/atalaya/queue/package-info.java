/** Durable queues that a commit wakes. {@link io.atalaya.queue.DeliveryLoop} sends any bundle's items to a peer. */
@NullMarked
@Version("1.2.0")
package io.atalaya.queue;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
