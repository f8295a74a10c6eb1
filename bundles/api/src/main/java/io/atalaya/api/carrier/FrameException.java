package io.atalaya.api.carrier;

/** Sends a frame to quarantine. */
public final class FrameException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Reason reason;
    private final String detail;

    public FrameException(Reason reason, String detail) {
        // An ordinary outcome, and under a flood a frequent one: no stack trace.
        super(detail, null, false, false);
        this.reason = reason;
        this.detail = detail;
    }

    public static FrameException malformed(String detail) {
        return new FrameException(Reason.MALFORMED, detail);
    }

    public Refusal refusal() {
        return new Refusal(reason, detail);
    }
}
