package io.atalaya.files;

import io.atalaya.api.BadValueException;
import io.atalaya.api.Fix;
import io.atalaya.api.Numbers;
import io.atalaya.api.Place;
import io.atalaya.api.Times;
import io.atalaya.api.Words;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A position as an operator types it. */
public final class TypedFix {
    private TypedFix() {}

    /** Reads {@code time}, {@code lat}, {@code lon}, {@code speed}, {@code course} and {@code fishing}, each named with {@code prefix} before it. */
    public static Fix read(String prefix, Function<String, Optional<String>> typed) {
        UnaryOperator<String> required = name ->
                typed.apply(name).orElseThrow(() -> new BadValueException(name, prefix + name + " is not set."));
        return new Fix(
                Times.moment(prefix + "time", required.apply("time")).truncatedTo(ChronoUnit.MINUTES),
                Place.rounded(
                        Angles.latitude(prefix + "lat", required.apply("lat")),
                        Angles.longitude(prefix + "lon", required.apply("lon"))),
                typed.apply("speed")
                        .map(text ->
                                Numbers.decimal(prefix + "speed", Measure.KNOTS.read(prefix + "speed", text), 0, 60))
                        .orElse(null),
                typed.apply("course")
                        .map(text -> (int) Numbers.whole(prefix + "course", text, 0, 360) % 360)
                        .orElse(null),
                typed.apply("fishing")
                        .map(text -> Words.isYes(prefix + "fishing", text))
                        .orElse(null));
    }
}
