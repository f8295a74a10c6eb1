package io.atalaya.store;

import io.atalaya.api.watch.Alert;

/**
 * An alert with the key by which the watch finds it again.
 *
 * @param subject the terminal's serial, or the carrier's name
 * @param scope tells apart alerts of one type that may be open together, as in two zones
 * @param cause names the occasion, so that seeing it again opens nothing
 */
public record StoredAlert(Alert alert, String subject, String scope, String cause) {}
