package io.atalaya.api;

/** A request that will not be carried out. Its message names the cause and is fit to show to an operator. */
public class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RefusedException(String message) {
        super(message);
    }

    public RefusedException(String message, Throwable cause) {
        super(message, cause);
    }
}
