/** A test for carrier authors to extend. */
@NullMarked
package io.atalaya.contract;

import org.jspecify.annotations.NullMarked;
