/** What every recipient shares. It serves Atalaya's own forwarding routes, and is no part of the public API. */
@NullMarked
package io.atalaya.forwarding;

import org.jspecify.annotations.NullMarked;
