package io.atalaya.api.config;

import io.atalaya.api.Failures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A part test that keeps its lines, as {@code STEP: sentence} or {@code STEP failed: cause}. */
public final class RecordedTest implements PartTest {
    private final List<String> lines = new ArrayList<>();
    private final Map<String, Map<String, ?>> otherParts = new HashMap<>();
    private @Nullable String mailTo;

    private static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public static List<String> of(PartKind<?> kind, Map<String, ?> values) {
        return new RecordedTest().run(kind, values);
    }

    public static List<String> of(Consumer<PartTest> steps) {
        return new RecordedTest().run(steps);
    }

    public RecordedTest beside(String part, Map<String, ?> values) {
        otherParts.put(part, values);
        return this;
    }

    public RecordedTest to(String address) {
        mailTo = address;
        return this;
    }

    public List<String> run(PartKind<?> kind, Map<String, ?> values) {
        return run(test -> kind.testValues(values, test));
    }

    private List<String> run(Consumer<PartTest> steps) {
        try {
            steps.accept(this);
            return lines;
        } catch (Failed e) {
            return lines;
        }
    }

    @Override
    public String part() {
        return "the-part";
    }

    @Override
    public void step(String name, Callable<String> work) {
        try {
            lines.add(name + ": " + work.call());
        } catch (Exception e) {
            lines.add(name + " failed: " + Failures.describe(e));
            throw new Failed();
        }
    }

    @Override
    public Optional<String> mailTo() {
        return Optional.ofNullable(mailTo);
    }

    @Override
    public Map<String, ?> valuesOf(String otherPart) {
        return otherParts.getOrDefault(otherPart, Map.of());
    }
}
