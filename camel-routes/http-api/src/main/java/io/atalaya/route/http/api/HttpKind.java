package io.atalaya.route.http.api;

import io.atalaya.api.config.LocalSteps;
import io.atalaya.api.config.PartKind;
import io.atalaya.api.config.PartTest;
import io.atalaya.api.config.Setting;
import org.osgi.service.component.annotations.Component;

@Component(service = PartKind.class)
public final class HttpKind extends PartKind<HttpSettings> {
    public HttpKind() {
        super(
                "http",
                Count.ONE,
                "The HTTP API, /metrics, /health and the console.",
                Setting.declaredIn(HttpSettings.class),
                HttpSettings::read);
    }

    @Override
    protected void check(String part, HttpSettings settings) {
        settings.door().tls().check();
    }

    @Override
    protected void test(HttpSettings settings, PartTest test) {
        LocalSteps.certificate(test, settings.door().tls());
    }
}
