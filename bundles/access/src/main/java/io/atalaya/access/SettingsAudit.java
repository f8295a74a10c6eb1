package io.atalaya.access;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts changes of {@code etc/atalaya.*} in the audit trail, also those made while the gateway was stopped. A file does not
 * say who edited it, so the actor is the gateway.
 */
@Component(immediate = true)
public final class SettingsAudit implements ConfigurationListener {
    private static final Logger LOG = LoggerFactory.getLogger(SettingsAudit.class);
    private static final Pattern FRAMEWORKS = Pattern.compile("(service|felix|component|org)\\..*");
    /** Named one by one, since a password under a misspelt key is still a password. */
    private static final Pattern HARMLESS = Pattern.compile(
            "host|port|mtHost|mtPort|allowedPeers|publicAddress|url|username|device|baud|folder|recipient|zones|sources|method|dnids|oceans|senders"
                    + "|domain|trustedServer|keepDays|maxKilobytes|centre|to|from|types|severity|language|security|digestFrom|transport|dataflow|address|charset|positionsPerDocument|.*Statuses|.*\\.(addresses|refusalStatus)"
                    + "|extra_bytes|no_fix|year_base|interval_step|record_padding|cipher|cipher_covers|profile|handshake"
                    + "|.*\\.flags|daily.*|missedIntervals|requestsPerMinute|.*(Seconds|Minutes|Hours|Years|Megabytes|Knots|Km|Metres)");

    private final Store store;
    private final ConfigurationAdmin configurations;
    /** Each node has settings of its own. */
    private final String node;

    @Activate
    public SettingsAudit(
            @Reference(target = AccessSchema.READY) Store store, @Reference ConfigurationAdmin configurations)
            throws IOException {
        this.store = store;
        this.configurations = configurations;
        node = StateFolder.ofInstallation().secret("node.id").substring(0, 12);
        compare();
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        if (event.getPid().startsWith("atalaya.")) {
            compare();
        }
    }

    private synchronized void compare() {
        try {
            Map<String, Map<String, String>> now = new TreeMap<>();
            for (Configuration each : requireNonNullElse(
                    configurations.listConfigurations("(service.pid=atalaya.*)"), new Configuration[0])) {
                now.put(Settings.nameOf(each.getPid()), shown(FrameworkUtil.asMap(each.getProcessedProperties(null))));
            }
            store.change(tables -> record(tables, node, now));
        } catch (IOException | InvalidSyntaxException | RuntimeException e) {
            LOG.warn("Could not audit the settings; their next change or start will", e);
        }
    }

    /** Audits how a node's settings, by part, differ from the last that were audited. */
    static void record(Tables tables, String node, Map<String, Map<String, String>> now) {
        Map<String, Map<String, String>> before = new TreeMap<>();
        tables.sql()
                .list(
                        "select part, settings from audited_settings where node = ?",
                        row -> Map.entry(row.text(), Columns.texts(row.text())),
                        node)
                .forEach(part -> before.put(part.getKey(), part.getValue()));
        Stream.concat(before.keySet().stream(), now.keySet().stream())
                .distinct()
                .forEach(part -> tables.audit()
                        .record(
                                "settings",
                                part,
                                before.getOrDefault(part, Map.of()),
                                now.getOrDefault(part, Map.of())));
        tables.sql().update("delete from audited_settings where node = ?", node);
        now.forEach((part, settings) -> tables.sql()
                .update("insert into audited_settings values (?, ?, ?)", node, part, Columns.json(settings)));
    }

    static Map<String, String> shown(Map<String, Object> settings) {
        Map<String, String> shown = new TreeMap<>();
        settings.forEach((key, value) -> {
            String text = value.toString();
            if (!FRAMEWORKS.matcher(key).matches() && !text.isBlank()) {
                boolean harmless = HARMLESS.matcher(key).matches() || text.matches("true|false");
                // A URL's query and login may be secrets.
                shown.put(key, harmless ? text.replaceFirst("[?;].*", "").replaceFirst("//.*@", "//") : "(set)");
            }
        });
        return shown;
    }
}
