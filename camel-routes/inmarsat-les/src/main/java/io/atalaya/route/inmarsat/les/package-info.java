/** The lines between Thrane & Thrane land earth stations and the centre. */
@NullMarked
package io.atalaya.route.inmarsat.les;

import org.jspecify.annotations.NullMarked;
