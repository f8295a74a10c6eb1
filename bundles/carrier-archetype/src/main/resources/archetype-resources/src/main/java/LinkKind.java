package ${package};

import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

/** Declares the link to {@code vms:part-add}, {@code vms:set} and {@code vms:part-test}. */
@Component(service = PartKind.class)
public final class LinkKind extends PartKind<LinkSettings> {
    public LinkKind() {
        super(
                PacketCodec.CARRIER,
                Count.MANY,
                "A link to ${carrier}.",
                Setting.declaredIn(LinkSettings.class),
                LinkSettings::read);
    }

    /** It connects and sends nothing, so it spends no airtime. */
    @Override
    protected void test(LinkSettings settings, PartTest test) {
        settings.commands().ifPresent(carrier -> test.step("connect", () -> {
            carrier.connect().close();
            return "Connected to " + carrier.host() + ", port " + carrier.port() + ".";
        }));
    }
}
