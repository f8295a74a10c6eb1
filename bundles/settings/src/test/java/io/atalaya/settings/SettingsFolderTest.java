package io.atalaya.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

class SettingsFolderTest {
    private static final String TYPED = "spool = ${home}/spool\npassword = x\\yz\n";

    private final Map<String, Object> karafs = new HashMap<>();
    private final List<Map<String, Object>> deliveries = new ArrayList<>();

    /** Each parse looks the variable up, so this grows with every one. */
    private int lookups;

    private Path file;
    private SettingsFolder folder;

    @BeforeEach
    void deliverAFile(@TempDir Path etc) throws IOException {
        file = Files.writeString(etc.resolve("atalaya.test.cfg"), TYPED);
        karafs.putAll(
                SettingsFile.read(Files.readAllBytes(file), this::variable).karafs());
        karafs.put("felix.fileinstall.filename", file.toUri().toString());
        Configuration configuration = stub(Configuration.class, (proxy, method, arguments) -> {
            if (method.getName().equals("update")) {
                deliver();
            }
            return FrameworkUtil.asDictionary(karafs);
        });
        folder = new SettingsFolder(
                etc,
                stub(ConfigurationAdmin.class, (proxy, method, arguments) -> new Configuration[] {configuration}),
                this::variable);
        deliver();
    }

    @Test
    void aFileThatHasNotChangedIsNotParsedAgain() throws IOException {
        lookups = 0;
        folder.deliverUnseenEdits();
        folder.deliverUnseenEdits();
        assertThat(lookups).isZero();
        assertThat(deliveries).hasSize(1);
    }

    @Test
    void anEditThatKeepsTheSizeAndTheTimeStampIsDeliveredOnce() throws IOException {
        folder.deliverUnseenEdits();
        FileTime stamp = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, TYPED.replace("x\\yz", "xy\\z")), stamp);

        folder.deliverUnseenEdits();
        folder.deliverUnseenEdits();

        assertThat(deliveries).extracting(values -> values.get("password")).containsExactly("x\\yz", "xy\\z");
    }

    @Test
    void anEditThatIsLeftToKarafIsParsedOnce() throws IOException {
        Files.writeString(file, TYPED + "port = 1\n");
        folder.deliverUnseenEdits();
        lookups = 0;
        folder.deliverUnseenEdits();
        assertThat(lookups).isZero();
        assertThat(deliveries).hasSize(1);
    }

    private void deliver() {
        Map<String, Object> values = new HashMap<>(karafs);
        folder.modifyConfiguration(null, FrameworkUtil.asDictionary(values));
        deliveries.add(values);
    }

    private String variable(String name) {
        lookups++;
        return "/opt";
    }

    private static <T> T stub(Class<T> type, InvocationHandler answers) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
    }
}
