/** What Karaf's SSH server and client need beyond their settings. */
@NullMarked
package io.atalaya.ssh;

import org.jspecify.annotations.NullMarked;
