package io.atalaya.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.util.List;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** An open, migrated database with its connections. */
record Database(HikariDataSource pool, SessionFactory sessions) implements AutoCloseable {
    private static final int CONNECTIONS = 8;
    private static final List<Class<?>> ENTITIES =
            List.of(TerminalRow.class, BindingRow.class, FrameRow.class, PositionRow.class, OutboxMessage.class);

    /** Opens an SQLite database, creating it if there is none. */
    static Database open(String url) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        // The embedded libraries find their own parts through the thread's loader.
        thread.setContextClassLoader(Database.class.getClassLoader());
        try {
            HikariDataSource pool = pool(url);
            try {
                Migrations.apply(pool);
                return new Database(pool, sessions(pool));
            } catch (RuntimeException e) {
                pool.close();
                throw e;
            }
        } finally {
            thread.setContextClassLoader(callers);
        }
    }

    private static HikariDataSource pool(String url) {
        SQLiteConfig sqlite = new SQLiteConfig();
        sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
        // In WAL mode only FULL syncs on every commit.
        sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        sqlite.enforceForeignKeys(true);
        sqlite.setBusyTimeout(5000);
        SQLiteDataSource file = new SQLiteDataSource(sqlite);
        file.setUrl(url);
        HikariConfig pool = new HikariConfig();
        pool.setPoolName("atalaya-store");
        pool.setDataSource(file);
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(1);
        return new HikariDataSource(pool);
    }

    private static SessionFactory sessions(DataSource pool) {
        Configuration configuration = new Configuration(new BootstrapServiceRegistryBuilder()
                .applyClassLoader(Database.class.getClassLoader())
                .build());
        ENTITIES.forEach(configuration::addAnnotatedClass);
        configuration.setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl());
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
        configuration.setProperty(AvailableSettings.XML_MAPPING_ENABLED, false);
        return configuration.buildSessionFactory();
    }

    @Override
    public void close() {
        sessions.close();
        pool.close();
    }
}
