package io.atalaya.api.web;

import io.atalaya.api.Bytes;
import java.util.Optional;

/** Static web resources. Register one as a service to have files served, without a token, beside the API. */
public interface Pages {
    /** Returns the file at a path, which is decoded and starts with a slash. */
    Optional<Content> find(String path);

    record Content(String mediaType, Bytes body, boolean gzipped) {}
}
