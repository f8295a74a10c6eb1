package io.atalaya.broker;

import io.atalaya.api.evidence.Correction;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.CoreAddressConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.settings.impl.DiskFullMessagePolicy;

/** The embedded broker's storage, addresses and rights. */
final class BrokerLayout {
    private static final List<String> TOPICS = List.of("vms.positions", "vms.alerts", "vms.commands", Correction.TOPIC);
    static final String REQUESTS = "vms.command-requests";

    static final List<String> ADDRESSES =
            Stream.concat(TOPICS.stream(), Stream.of(REQUESTS)).toList();

    /** An address on which no consumer has any right. */
    static final String FORBIDDEN = "forbidden";

    /** Where Artemis keeps MQTT's sessions, and takes its orders. */
    private static final List<String> INTERNAL = List.of("$sys.", "activemq.");

    private static final int MEGABYTE = 1024 * 1024;

    private BrokerLayout() {}

    /** Tells whether an address is one that no consumer may read. */
    static boolean isTheGateways(String address) {
        return address.equals(REQUESTS) || INTERNAL.stream().anyMatch(address::startsWith);
    }

    static Configuration in(Path folder) {
        Configuration broker = new ConfigurationImpl()
                .setName("atalaya")
                .setJMXManagementEnabled(false)
                // A revoked login, or a queue that has changed hands, must count at once.
                .setAuthenticationCacheSize(0)
                .setAuthorizationCacheSize(0)
                // Its sweep would delete the queue of a subscriber that is away.
                .setAddressQueueScanPeriod(-1)
                .setJournalType(JournalType.NIO)
                .setJournalFileSize(4 * MEGABYTE)
                .setJournalPoolFiles(4)
                .setThreadPoolMaxSize(8)
                .setScheduledThreadPoolMaxSize(2)
                .setGlobalMaxSize(16L * MEGABYTE)
                // The default blocks at 90% of a disk that may still have terabytes free.
                .setMaxDiskUsage(-1)
                .setMinDiskFree(64L * MEGABYTE);
        broker.registerBrokerPlugin(new SenderStamp());
        broker.registerBrokerPlugin(new QueueGuard());
        broker.setBrokerInstance(folder.toFile());
        // A subscriber that stays away fills the disk's pages, not memory, and loses nothing.
        broker.addAddressSetting(
                "#",
                new AddressSettings()
                        .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
                        // Left to itself it would block the relay, with no error.
                        .setDiskFullMessagePolicy(DiskFullMessagePolicy.FAIL)
                        .setPageSizeBytes(2 * MEGABYTE)
                        .setMaxDeliveryAttempts(-1)
                        .setAutoDeleteQueues(false)
                        .setAutoDeleteAddresses(false)
                        .setDeadLetterAddress(SimpleString.of(""))
                        .setExpiryAddress(SimpleString.of("")));
        // Only here, since a message that waits to be offered again is overtaken.
        broker.addAddressSetting(REQUESTS, new AddressSettings().setRedeliveryDelay(1000));
        for (String topic : TOPICS) {
            broker.addAddressConfiguration(
                    new CoreAddressConfiguration().setName(topic).addRoutingType(RoutingType.MULTICAST));
        }
        broker.addQueueConfiguration(QueueConfiguration.of(REQUESTS).setRoutingType(RoutingType.ANYCAST));
        Role gateway =
                new Role(Accounts.GATEWAY, true, true, true, true, true, true, false, true, true, true, false, false);
        Role subscriber = new Role(
                Accounts.CONSUMER, false, true, true, true, true, true, false, true, true, false, false, false);
        Role requester = new Role(
                Accounts.REQUESTER, true, false, false, false, false, false, false, false, false, false, false, false);
        broker.putSecurityRoles("#", Set.of(gateway, subscriber));
        broker.putSecurityRoles(REQUESTS, Set.of(gateway, requester));
        INTERNAL.forEach(prefix -> broker.putSecurityRoles(prefix + "#", Set.of(gateway)));
        broker.putSecurityRoles(FORBIDDEN, Set.of(gateway));
        return broker;
    }
}
