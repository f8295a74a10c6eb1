package io.atalaya.api.language;

/** The languages in which the gateway speaks to people. */
public enum Language {
    EN,
    ES
}
