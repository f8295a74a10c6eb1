package io.atalaya.core.command;

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class CommandsKind extends PartKind<CommandSettings> {
    public CommandsKind() {
        super(
                "commands",
                Count.ONE,
                "Commands to terminals.",
                Setting.declaredIn(CommandSettings.class),
                CommandSettings::read);
    }
}
