package io.atalaya.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** An open, migrated database with its connections. */
record Database(HikariDataSource pool, HikariDataSource writer, SessionFactory sessions) implements AutoCloseable {
    private static final int CONNECTIONS = 8;
    private static final List<Class<?>> ENTITIES = List.of(
            TerminalRow.class,
            BindingRow.class,
            FrameRow.class,
            PositionRow.class,
            OutboxMessage.class,
            CommandRow.class,
            SecretRow.class,
            VesselRow.class,
            AlertRow.class,
            NoteRow.class,
            ForwardRow.class);

    /** Opens an SQLite database, creating it if there is none. */
    static Database open(String url) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        // The embedded libraries find their own parts through the thread's loader.
        thread.setContextClassLoader(Database.class.getClassLoader());
        try {
            HikariDataSource pool = pool(url, SQLiteConfig.TransactionMode.DEFERRED, CONNECTIONS);
            try {
                Migrations.apply(pool);
                // A transaction that reads first is refused the write lock at once, where one that asks at its start
                // waits.
                return new Database(pool, pool(url, SQLiteConfig.TransactionMode.IMMEDIATE, 1), sessions(pool));
            } catch (RuntimeException e) {
                pool.close();
                throw e;
            }
        } finally {
            thread.setContextClassLoader(callers);
        }
    }

    /** Runs work in a transaction on the one connection that writes. */
    void write(Consumer<StatelessSession> work) {
        try (Connection connection = writer.getConnection();
                StatelessSession session = sessions.openStatelessSession(connection)) {
            session.inTransaction(transaction -> work.accept(session));
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }

    /** After a failure the driver may be wrong about whether a transaction is open, so the next write connects anew. */
    void reconnectWriter() {
        writer.getHikariPoolMXBean().softEvictConnections();
    }

    private static HikariDataSource pool(String url, SQLiteConfig.TransactionMode mode, int size) {
        SQLiteConfig sqlite = new SQLiteConfig();
        sqlite.setTransactionMode(mode);
        sqlite.setJournalMode(SQLiteConfig.JournalMode.WAL);
        // In WAL mode only FULL syncs on every commit.
        sqlite.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        sqlite.enforceForeignKeys(true);
        sqlite.setBusyTimeout(5000);
        SQLiteDataSource file = new SQLiteDataSource(sqlite);
        file.setUrl(url);
        HikariConfig pool = new HikariConfig();
        pool.setPoolName(size == 1 ? "atalaya-writer" : "atalaya-readers");
        pool.setDataSource(file);
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        return new HikariDataSource(pool);
    }

    private static SessionFactory sessions(DataSource pool) {
        Configuration configuration = new Configuration(new BootstrapServiceRegistryBuilder()
                .applyClassLoader(Database.class.getClassLoader())
                .build());
        ENTITIES.forEach(configuration::addAnnotatedClass);
        Converters.ALL.forEach(configuration::addAnnotatedClass);
        configuration.setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl());
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
        configuration.setProperty(AvailableSettings.XML_MAPPING_ENABLED, false);
        return configuration.buildSessionFactory();
    }

    @Override
    public void close() {
        sessions.close();
        writer.close();
        pool.close();
    }
}
