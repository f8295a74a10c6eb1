/** The JPA entities, and the contract's tables on them. */
@NullMarked
package io.atalaya.store.internal.table;

import org.jspecify.annotations.NullMarked;
