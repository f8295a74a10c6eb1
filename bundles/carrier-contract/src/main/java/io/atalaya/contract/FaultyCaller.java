package io.atalaya.contract;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** The peer of a part that listens: it calls, and then falls silent, hangs up or talks rubbish. */
public final class FaultyCaller implements FaultyPeer {
    private static final int CALLS = 5;

    private final int port;
    private final List<Socket> calls = new ArrayList<>();

    public FaultyCaller(int port) {
        this.port = port;
    }

    @Override
    public void begin(Fault fault) throws IOException {
        for (int count = 0; count < CALLS; count++) {
            Socket call = new Socket(InetAddress.getLoopbackAddress(), port);
            calls.add(call);
            call.getOutputStream().write(fault == Fault.TALKS_RUBBISH ? FaultyPeer.rubbish() : new byte[] {1});
            if (fault == Fault.REFUSES) {
                call.setSoLinger(true, 0);
                call.close();
            }
        }
    }

    @Override
    public void end() throws IOException {
        for (Socket call : calls) {
            call.close();
        }
        calls.clear();
    }

    @Override
    public void close() throws IOException {
        end();
    }
}
