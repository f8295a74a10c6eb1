package io.atalaya.store.internal.engine;

import com.zaxxer.hikari.HikariDataSource;
import io.atalaya.api.health.Tally;
import io.atalaya.store.Schema;
import io.atalaya.store.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;

/**
 * Opens stores for tests without the two costly steps: a new database is a copy of one that was migrated once, and Hibernate's
 * mapping passes from a closed store to the next.
 */
public final class QuickDatabases {
    private static final Map<List<Script>, byte[]> SQLITE_TEMPLATES = new ConcurrentHashMap<>();
    private static final Map<List<Script>, Postgres> POSTGRES_TEMPLATES = new ConcurrentHashMap<>();
    private static final Map<Class<?>, Queue<Mapping>> IDLE = new ConcurrentHashMap<>();

    private record Mapping(SessionFactory sessions, AtomicReference<DataSource> pool) {}

    private QuickDatabases() {}

    /** Opens a file, making it if need be. */
    public static JpaStore sqlite(Path file, Schema... schemas) {
        Engine engine = new Sqlite(file, 0);
        if (Files.exists(file)) {
            return migrateAndOpen(engine, schemas);
        }
        try {
            Files.write(file, SQLITE_TEMPLATES.computeIfAbsent(scripts(schemas), unused -> template(file, schemas)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return open(engine);
    }

    private static byte[] template(Path file, Schema... schemas) {
        migrateAndOpen(new Sqlite(file, 0), schemas).close();
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Opens a new database on the tests' server. */
    public static JpaStore postgres(Schema... schemas) {
        return open(TestDatabase.copyOf(POSTGRES_TEMPLATES.computeIfAbsent(scripts(schemas), unused -> {
            Postgres template = TestDatabase.emptyPostgres();
            migrateAndOpen(template, schemas).close();
            return template;
        })));
    }

    private static List<Script> scripts(Schema... schemas) {
        return Stream.of(schemas).flatMap(schema -> Script.of(schema).stream()).toList();
    }

    public static JpaStore migrateAndOpen(Engine engine, Schema... schemas) {
        Migrations.applyOfTheCore(engine);
        JpaStore store = open(engine);
        Stream.of(schemas).forEach(store::migrate);
        return store;
    }

    private static JpaStore open(Engine engine) {
        HikariDataSource pool = Database.pool(engine);
        return new JpaStore(new Database(engine, pool, lend(engine, pool)), new Tally());
    }

    /** Closing what this returns gives the mapping back, and ends its use as closing a real one does. */
    private static SessionFactory lend(Engine engine, DataSource pool) {
        Queue<Mapping> idle = IDLE.computeIfAbsent(engine.getClass(), kind -> new ConcurrentLinkedQueue<>());
        Mapping mapping = Objects.requireNonNullElseGet(idle.poll(), () -> map(pool));
        mapping.pool().set(pool);
        AtomicBoolean closed = new AtomicBoolean();
        return proxy(SessionFactory.class, (self, method, arguments) -> {
            if (method.getName().equals("close")) {
                if (!closed.getAndSet(true)) {
                    idle.add(mapping);
                }
                return null;
            }
            if (closed.get() && method.getDeclaringClass() != Object.class) {
                throw new IllegalStateException("EntityManagerFactory is closed");
            }
            return call(mapping.sessions(), method, arguments);
        });
    }

    private static Mapping map(DataSource first) {
        AtomicReference<DataSource> pool = new AtomicReference<>(first);
        return new Mapping(
                Database.sessions(
                        proxy(DataSource.class, (self, method, arguments) -> call(pool.get(), method, arguments))),
                pool);
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
