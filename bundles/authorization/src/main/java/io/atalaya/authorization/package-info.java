/** Who may speak: one CIR and one CSP address per IMEI, and the like for any carrier, with history. */
@NullMarked
package io.atalaya.authorization;

import org.jspecify.annotations.NullMarked;
