/** HTTP tokens and the audit trail. */
@NullMarked
package io.atalaya.access;

import org.jspecify.annotations.NullMarked;
