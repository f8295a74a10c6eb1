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

/** An open, migrated database with its connections. */
record Database(Engine engine, HikariDataSource pool, HikariDataSource writer, SessionFactory sessions)
        implements AutoCloseable {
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
            ForwardRow.class,
            AuditRow.class);

    /** Opens an SQLite database, creating it if there is none. */
    static Database open(Engine engine) {
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        // The embedded libraries find their own parts through the thread's loader.
        thread.setContextClassLoader(Database.class.getClassLoader());
        try {
            HikariDataSource pool = pool(engine, false);
            try {
                Migrations.apply(pool, engine.placeholders());
                return new Database(engine, pool, pool(engine, true), sessions(pool));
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
        engine.requireSound();
        try (Connection connection = writer.getConnection();
                StatelessSession session = sessions.openStatelessSession(connection)) {
            session.inTransaction(transaction -> {
                session.doWork(engine::beginWrite);
                work.accept(session);
            });
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }

    /** After a failure the driver may be wrong about whether a transaction is open, so the next write connects anew. */
    void reconnectWriter() {
        writer.getHikariPoolMXBean().softEvictConnections();
    }

    private static HikariDataSource pool(Engine engine, boolean writing) {
        HikariConfig pool = new HikariConfig();
        pool.setPoolName(writing ? "atalaya-writer" : "atalaya-readers");
        pool.setDataSource(engine.source(writing));
        pool.setMaximumPoolSize(writing ? 1 : CONNECTIONS);
        pool.setConnectionTimeout(writing ? 3000 : 10_000);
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
