package io.atalaya.settings.parts;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;

/** A kind's declarations as Metatype gives them, for {@code config:meta} and other tools. */
record KindMetatype(PartKind<?> kind) implements MetaTypeProvider, ObjectClassDefinition {
    @Override
    public ObjectClassDefinition getObjectClassDefinition(String id, @Nullable String locale) {
        return this;
    }

    @Override
    public String @Nullable [] getLocales() {
        return null;
    }

    @Override
    public String getName() {
        return kind.name();
    }

    @Override
    public String getID() {
        return PartName.PREFIX + kind.name();
    }

    @Override
    public String getDescription() {
        return kind.description();
    }

    /** Which keys a part needs depends on its others, so none is given as required. */
    @Override
    public AttributeDefinition @Nullable [] getAttributeDefinitions(int filter) {
        return filter == REQUIRED
                ? null
                : kind.settings().stream().map(Attribute::new).toArray(AttributeDefinition[]::new);
    }

    @Override
    public @Nullable InputStream getIcon(int size) {
        return null;
    }

    private record Attribute(Setting<?> setting) implements AttributeDefinition {
        @Override
        public String getName() {
            return setting.key();
        }

        @Override
        public String getID() {
            return setting.key();
        }

        @Override
        public String getDescription() {
            return setting.description();
        }

        @Override
        public int getCardinality() {
            return 0;
        }

        @Override
        public int getType() {
            return switch (setting.type()) {
                case NUMBER -> INTEGER;
                case FLAG -> BOOLEAN;
                default -> setting.isSecret() ? PASSWORD : STRING;
            };
        }

        @Override
        public String @Nullable [] getOptionValues() {
            return setting.type() == Setting.Type.CHOICE ? setting.choices().toArray(String[]::new) : null;
        }

        @Override
        public String @Nullable [] getOptionLabels() {
            return getOptionValues();
        }

        @Override
        public String validate(String value) {
            try {
                if (!value.isBlank()) {
                    setting.parse(value.strip());
                }
                return "";
            } catch (RefusedException e) {
                return Failures.describe(e);
            }
        }

        @Override
        public String @Nullable [] getDefaultValue() {
            return setting.defaultText().map(text -> new String[] {text}).orElse(null);
        }
    }
}
