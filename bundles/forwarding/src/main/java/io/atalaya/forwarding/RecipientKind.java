package io.atalaya.forwarding;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import io.atalaya.api.config.Settings;
import java.util.function.Function;

/** The recipients of one format. A route bundle's component extends it, beside its {@link Forwarder}. */
public abstract class RecipientKind extends PartKind<RecipientSettings> {
    /** {@code holder} declares what {@code format} reads, beside what every recipient has. */
    protected RecipientKind(String name, String description, Class<?> holder, Function<Settings, Format> format) {
        super(
                name,
                Count.MANY,
                description,
                Setting.declaredIn(RecipientSettings.class, holder),
                settings -> RecipientSettings.read(settings, format));
    }

    @Override
    protected final void check(String part, RecipientSettings settings) {
        settings.format().checkFiles();
    }

    @Override
    protected final void test(RecipientSettings settings, PartTest test) {
        settings.format().test(test);
    }
}
