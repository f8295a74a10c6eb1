package io.atalaya.registry;

import io.atalaya.authorization.BindingKeeper;
import io.atalaya.codec.iridium.IridiumEnroller;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The register on a real database, with the real bindings and Iridium's columns. */
abstract class WiredRegister {
    final TestClock clock = new TestClock();

    @TempDir
    Path folder;

    TerminalRegister register;
    TestStore database;

    @BeforeEach
    final void start() {
        database = new TestStore(folder);
        register = new TerminalRegister(database.store(), new BindingKeeper(clock), clock);
        register.addEnroller(new IridiumEnroller());
    }

    @AfterEach
    final void stop() {
        database.close();
    }

    final void restart() {
        stop();
        start();
    }
}
