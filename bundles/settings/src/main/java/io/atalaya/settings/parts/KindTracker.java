package io.atalaya.settings.parts;

import io.atalaya.api.config.PartKind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.util.tracker.ServiceTracker;

/** Follows the {@link PartKind} services, and offers each to Metatype. */
final class KindTracker extends ServiceTracker<PartKind<?>, KindTracker.Offered> implements Kinds {
    record Offered(PartKind<?> kind, ServiceRegistration<MetaTypeProvider> metatype) {}

    KindTracker(BundleContext context) {
        super(context, PartKind.class.getName(), null);
    }

    @Override
    public @Nullable Offered addingService(ServiceReference<PartKind<?>> reference) {
        PartKind<?> kind = context.getService(reference);
        if (kind == null) {
            return null;
        }
        String property = kind.count() == PartKind.Count.ONE
                ? MetaTypeProvider.METATYPE_PID
                : MetaTypeProvider.METATYPE_FACTORY_PID;
        return new Offered(
                kind,
                context.registerService(
                        MetaTypeProvider.class,
                        new KindMetatype(kind),
                        FrameworkUtil.asDictionary(Map.of(property, PartName.PREFIX + kind.name()))));
    }

    @Override
    public void removedService(ServiceReference<PartKind<?>> reference, Offered offered) {
        offered.metatype().unregister();
        context.ungetService(reference);
    }

    @Override
    public List<PartKind<?>> declared() {
        return getTracked().values().stream()
                .<PartKind<?>>map(Offered::kind)
                .sorted(Comparator.comparing(PartKind::name))
                .toList();
    }

    @Override
    public boolean isRead(String kind) {
        return Stream.ofNullable(context.getServiceReference(ServiceComponentRuntime.class))
                .flatMap(runtime -> context.getService(runtime).getComponentDescriptionDTOs().stream())
                .anyMatch(component -> List.of(component.configurationPid).contains(PartName.PREFIX + kind));
    }
}
