package io.atalaya.route.http.api;

import io.atalaya.api.BadValueException;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.RefusedException;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.camel.runtime.HttpCall;
import io.atalaya.http.spi.Problem;
import io.atalaya.http.spi.Reply;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Turns whatever an operation throws into its answer. */
final class ProblemReplies {
    private static final RepeatedError FAILURES = new RepeatedError(ProblemReplies.class);

    private ProblemReplies() {}

    static Reply of(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause());
        }
        if (failure instanceof Problem problem) {
            return reply(problem.status(), problem.sentence(), Map.of()).with(problem.headers());
        }
        if (failure instanceof NotRunningException absent) {
            return reply(503, absent.sentence(), Map.of());
        }
        if (failure instanceof BadValueException bad) {
            return reply(400, bad.sentence(), Map.of("field", bad.name()));
        }
        if (failure instanceof RefusedException refusal) {
            return reply(
                    422,
                    refusal.sentence(),
                    failure instanceof BadRowsException bad
                            ? Map.of("rows", bad.rows(), "rowSentences", Sentence.fieldsOf(bad.rowSentences()))
                            : Map.of());
        }
        FAILURES.failed("An HTTP request failed", failure);
        return reply(500, Sentence.keyed("request.failed"), Map.of());
    }

    private static Reply reply(int status, Sentence sentence, Map<String, ?> more) {
        Map<String, @Nullable Object> problem = new LinkedHashMap<>();
        problem.put("title", HttpCall.statusText(status));
        problem.put("status", status);
        String english = sentence.detail();
        // Release 1.1 gave most refusals the key text, and their English as this argument.
        Sentence.putDetail(
                problem, english, sentence.arguments().containsKey("text") ? sentence : sentence.with("text", english));
        problem.putAll(more);
        return Reply.json(status, problem).with(Map.of("Content-Type", "application/problem+json"));
    }
}
