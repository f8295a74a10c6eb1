package io.atalaya.api.watch;

import io.atalaya.api.Words;
import io.atalaya.api.language.Sentence;

/** Why an alert left the open list. */
public enum ClosedBecause {
    /** The terminal that was silent has reported. */
    REPORTS_RESUMED,
    /** What it told of is over. */
    CAUSE_ENDED,
    /** A newer alert tells of the same matter, as one of another severity. */
    REPLACED,
    ACKNOWLEDGED,
    /** Later reports or a correction showed it to be mistaken. */
    WITHDRAWN,
    /** Nothing more has come that bears on it. */
    TIMED_OUT,
    TERMINAL_RETIRED,
    TERMINAL_SUSPENDED,
    TERMINAL_MOVED,
    /** The AIS reports behind it are of an MMSI that the vessel no longer has. */
    MMSI_CHANGED,
    /** Its zone was removed, or its shape or its rules changed. */
    ZONE_CHANGED,
    /** The register, the ports or the settings changed, and by the new ones it is not due. */
    FACTS_CHANGED,
    /** Its rule, or the part that it was about, is gone. */
    NO_LONGER_WATCHED;

    /** Says whether the trouble is known to be over. For any other reason it may well go on. */
    public boolean isAllClear() {
        return this == REPORTS_RESUMED || this == CAUSE_ENDED;
    }

    /** Returns the words that follow "because". */
    public Sentence sentence() {
        return Sentence.keyed("closed." + Words.of(this));
    }
}
