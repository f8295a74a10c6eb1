/**
 * Hands what an earlier release kept under a name such as {@code notify.UUID} to the part that has its file. It serves Atalaya's own
 * bundles, and is no part of the public API.
 */
@NullMarked
package io.atalaya.queue.adoption;

import org.jspecify.annotations.NullMarked;
