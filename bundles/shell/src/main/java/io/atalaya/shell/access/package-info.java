/** Commands for tokens, accounts and the audit trail. */
@NullMarked
package io.atalaya.shell.access;

import org.jspecify.annotations.NullMarked;
