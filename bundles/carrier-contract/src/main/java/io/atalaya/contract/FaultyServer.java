package io.atalaya.contract;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** The peer of a part that calls out. It stands in front of a sound server: give the part {@link #port} in place of that server's. */
public final class FaultyServer implements FaultyPeer {
    private final int target;
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> callers = ConcurrentHashMap.newKeySet();
    private final Set<Socket> passedOn = ConcurrentHashMap.newKeySet();
    private @Nullable Fault fault;

    public FaultyServer(int target) throws IOException {
        this.target = target;
        run(() -> {
            while (true) {
                Socket caller = listener.accept();
                run(() -> serve(caller));
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    @Override
    public synchronized void begin(Fault next) {
        fault = next;
        passedOn.clear();
        callers.forEach(caller -> run(() -> misbehave(caller, next)));
    }

    /** A connection that it has spoilt stays open and silent, as after a cut line. */
    @Override
    public synchronized void end() {
        fault = null;
    }

    private synchronized Optional<Fault> admit(Socket caller) {
        callers.add(caller);
        if (fault == null) {
            passedOn.add(caller);
        }
        return Optional.ofNullable(fault);
    }

    private void serve(Socket caller) throws IOException {
        try (caller;
                Socket server = new Socket()) {
            Optional<Fault> now = admit(caller);
            if (now.isPresent()) {
                misbehave(caller, now.get());
            } else {
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
                run(() -> {
                    pass(server, caller, caller);
                    if (passedOn.contains(caller)) {
                        caller.shutdownOutput();
                    }
                });
            }
            pass(caller, server, caller);
        } finally {
            callers.remove(caller);
            passedOn.remove(caller);
        }
    }

    private static void misbehave(Socket caller, Fault fault) throws IOException {
        if (fault == Fault.REFUSES) {
            caller.setSoLinger(true, 0);
            caller.close();
        } else if (fault == Fault.TALKS_RUBBISH) {
            caller.getOutputStream().write(FaultyPeer.rubbish());
        }
    }

    private void pass(Socket from, Socket to, Socket caller) throws IOException {
        byte[] buffer = new byte[8192];
        from.setTcpNoDelay(true);
        for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
            if (passedOn.contains(caller)) {
                to.getOutputStream().write(buffer, 0, count);
            }
        }
    }

    private interface SocketWork {
        void run() throws IOException;
    }

    private void run(SocketWork work) {
        threads.execute(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Either end may hang up at any time.
            }
        });
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket caller : callers) {
            caller.close();
        }
        threads.shutdown();
    }
}
