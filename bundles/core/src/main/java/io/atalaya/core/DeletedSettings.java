package io.atalaya.core;

import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Supervisor;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.SynchronousConfigurationListener;
import org.osgi.service.component.annotations.Component;

/** A file that is written under a deleted one's name is a new link or recipient, and must not fall back on the old one. */
@Component(immediate = true)
public final class DeletedSettings implements SynchronousConfigurationListener {
    @Override
    public void configurationEvent(ConfigurationEvent event) {
        if (event.getType() == ConfigurationEvent.CM_DELETED
                && event.getFactoryPid() != null
                && event.getPid().startsWith("atalaya.")) {
            Supervisor.forget(Settings.nameOf(event.getPid()));
        }
    }
}
