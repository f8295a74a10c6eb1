/** Camel endpoints over the store's queues. Shared by Atalaya's own bundles, and no part of the public API. */
@NullMarked
package io.atalaya.queue;

import org.jspecify.annotations.NullMarked;
