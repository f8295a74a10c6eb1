package io.atalaya.route.http.api;

import io.atalaya.api.BadValueException;
import io.atalaya.api.Failures;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.camel.runtime.HttpCall;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A refusal, answered as {@code application/problem+json} (RFC 9457). */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final RepeatedError FAILURES = new RepeatedError(Problem.class);

    private final int status;
    private final Map<String, String> headers;

    Problem(int status, String detail) {
        this(status, detail, Map.of());
    }

    Problem(int status, String detail, Map<String, String> headers) {
        super(detail, null, false, false);
        this.status = status;
        this.headers = headers;
    }

    static Reply replyTo(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return replyTo(failure.getCause());
        }
        if (failure instanceof Problem problem) {
            return reply(problem.status, Failures.describe(failure), Map.of()).with(problem.headers);
        }
        if (failure instanceof NotRunningException) {
            return reply(503, Failures.describe(failure), Map.of());
        }
        if (failure instanceof BadValueException bad) {
            return reply(400, Failures.describe(failure), Map.of("field", bad.name()));
        }
        if (failure instanceof RefusedException) {
            return reply(
                    422,
                    Failures.describe(failure),
                    failure instanceof BadRowsException bad ? Map.of("rows", bad.rows()) : Map.of());
        }
        FAILURES.failed("An HTTP request failed", failure);
        return reply(500, "The gateway failed; its log says why.", Map.of());
    }

    private static Reply reply(int status, String detail, Map<String, ?> more) {
        Map<String, @Nullable Object> problem = new LinkedHashMap<>();
        problem.put("title", HttpCall.statusText(status));
        problem.put("status", status);
        Sentence.putDetail(problem, detail);
        problem.putAll(more);
        return Reply.json(status, problem).with(Map.of("Content-Type", "application/problem+json"));
    }
}
