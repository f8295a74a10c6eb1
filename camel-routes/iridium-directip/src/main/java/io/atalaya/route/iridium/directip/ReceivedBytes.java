package io.atalaya.route.iridium.directip;

import io.atalaya.api.Bytes;

/**
 * Bytes from one connection.
 *
 * @param whole false for a message cut short, or for bytes that followed the message
 */
record ReceivedBytes(Bytes bytes, boolean whole) {}
