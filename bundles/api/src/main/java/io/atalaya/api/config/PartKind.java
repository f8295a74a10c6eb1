package io.atalaya.api.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Settings schema. Declares a kind of part, such as {@code iridium}, to {@code vms:part-add}, {@code vms:set}, Metatype and the other
 * node. Register it as an OSGi service that needs no other, so that settings can be mended while the store is down:
 *
 * <pre>
 * &#64;Component(service = PartKind.class)
 * public final class AcmeKind extends PartKind&lt;AcmeSettings&gt; {
 *     public AcmeKind() {
 *         super("acme", Count.MANY, "A link to Acme.", Setting.declaredIn(AcmeSettings.class), AcmeSettings::read);
 *     }
 * }
 * </pre>
 *
 * @param <S> one part's settings
 */
@ConsumerType
public abstract class PartKind<S> {
    /** Whether its file is {@code etc/atalaya.KIND.cfg}, or there is an {@code etc/atalaya.KIND-NAME.cfg} for each part. */
    public enum Count {
        ONE,
        MANY
    }

    private final String name;
    private final Count count;
    private final String description;
    private final List<Setting<?>> settings;
    private final Function<Settings, S> reader;

    /** {@code reader} is the one that the part's {@link Supervisor} has. It must change nothing. */
    protected PartKind(
            String name, Count count, String description, List<Setting<?>> settings, Function<Settings, S> reader) {
        this.name = name;
        this.count = count;
        this.description = description;
        this.settings = List.copyOf(settings);
        this.reader = reader;
    }

    /** Refuses, before they are written, settings that can be read but will not start, as with a key store's wrong password. */
    protected void check(String part, S settings) {}

    /**
     * Tries the part's real peer, step by step. It must send no position, spend no airtime and leave a running part undisturbed.
     * {@link PeerSteps} and {@link LocalSteps} have the usual steps.
     */
    protected void test(S settings, PartTest test) {}

    /** Says why a change may be a mistake, if it may, so that the shell asks first. A new part has no {@code before}. */
    protected Optional<String> caution(@Nullable S before, S after) {
        return Optional.empty();
    }

    public final Optional<String> cautionOfValues(@Nullable Map<String, ?> before, Map<String, ?> after) {
        return caution(before == null ? null : Settings.read(before, reader), Settings.read(after, reader));
    }

    /** Reads and checks a part's values, and throws a {@code RefusedException} that names the first fault. */
    public final void checkValues(String part, Map<String, ?> values) {
        check(part, Settings.read(values, reader));
    }

    public final void testValues(Map<String, ?> values, PartTest test) {
        test(Settings.read(values, reader), test);
    }

    public final String name() {
        return name;
    }

    public final Count count() {
        return count;
    }

    public final String description() {
        return description;
    }

    public final List<Setting<?>> settings() {
        return settings;
    }
}
