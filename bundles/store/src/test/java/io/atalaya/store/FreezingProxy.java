package io.atalaya.store;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes a loopback port's bytes on, until it is told to leave the connections that it has open and silent. */
public final class FreezingProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> frozen = ConcurrentHashMap.newKeySet();
    private volatile boolean freezesNewOnes;

    public FreezingProxy(int target) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    connect(listener.accept(), target);
                }
            } catch (IOException e) {
                threads.shutdown();
            }
        });
    }

    private void connect(Socket client, int target) throws IOException {
        Socket server;
        try {
            server = new Socket(InetAddress.getLoopbackAddress(), target);
        } catch (ConnectException e) {
            client.close();
            return;
        }
        sockets.addAll(List.of(client, server));
        if (!freezesNewOnes) {
            threads.execute(() -> pass(client, server));
            threads.execute(() -> pass(server, client));
        }
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void freeze() {
        freezesNewOnes = true;
        frozen.addAll(sockets);
    }

    /** As after a failover, only new connections work. */
    public void passNewOnes() {
        freezesNewOnes = false;
    }

    private void pass(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try {
            try {
                from.setTcpNoDelay(true);
                for (int count; (count = from.getInputStream().read(buffer)) > 0 && !frozen.contains(from); ) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            } finally {
                // Also after a reset, which is how a process that is killed with bytes unread ends its connection.
                if (!frozen.contains(from)) {
                    to.close();
                }
            }
        } catch (IOException e) {
            frozen.add(from);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
