/** Who may sign in, as Karaf's {@code users.properties} and {@code keys.properties} have it, and the audit of every change. */
@NullMarked
package io.atalaya.access.people;

import org.jspecify.annotations.NullMarked;
