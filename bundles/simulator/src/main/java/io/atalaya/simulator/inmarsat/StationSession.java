package io.atalaya.simulator.inmarsat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Bytes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One caller's dialogue with the station, which echoes all that is typed but the password. */
final class StationSession {
    private static final Pattern DOWNLOAD = Pattern.compile("DNID +(\\d{1,5}) +([0-3])(?: +(\\d{1,6}))?");
    private static final Pattern POLL = Pattern.compile("poll [0-3],I,\\d{1,5},[DMN],\\d{1,3},\\d{9}(,\\d{0,5}){2,5}");
    private static final int IDLE_MILLIS = 150_000;

    private final Station station;
    private final Socket socket;
    private final InputStream in;
    private final OutputStream out;
    private int bytesBeforeCut = -1;

    StationSession(Station station, Socket socket) throws IOException {
        this.station = station;
        this.socket = socket;
        in = new BufferedInputStream(socket.getInputStream());
        out = socket.getOutputStream();
    }

    void serve() throws IOException {
        say("Simulated land earth station\r\nPlease enter username: ");
        String name = readLine(true);
        say("Password: ");
        String password = readLine(false);
        station.loginAttempts.incrementAndGet();
        if (!name.equals(station.username) || !password.equals(station.password)) {
            say("\r\nLogin incorrect\r\n");
            return;
        }
        say("\r\n> ");
        for (int commands = 1; ; commands++) {
            String command = readLine(true);
            if (command.equals("QUIT")) {
                return;
            }
            if (commands > station.commandsPerLogin) {
                reply("Failed: Too many commands during this session.");
            } else {
                obey(command);
            }
        }
    }

    private void obey(String command) throws IOException {
        Matcher download = DOWNLOAD.matcher(command);
        if (download.matches()) {
            download(
                    station.file(Integer.parseInt(download.group(1)), Integer.parseInt(download.group(2))),
                    download.group(3));
        } else if (POLL.matcher(command).matches()) {
            String refusal = station.refusals.poll();
            reply(refusal == null ? poll(command) : "Failed: " + refusal);
        } else if (command.matches("SCAN \\d{1,9}")) {
            reply(station.status(Integer.parseInt(command.substring("SCAN ".length()))));
        } else {
            reply("Failed: Unknown command");
        }
    }

    /** Deletes each record as it is sent or, given a number of seconds, once it is acknowledged within them. */
    private void download(Queue<Bytes> file, @Nullable String seconds) throws IOException {
        Bytes raw = station.rawDownloads.poll();
        if (raw != null) {
            send(raw);
            return;
        }
        bytesBeforeCut = file.isEmpty() ? -1 : station.cutAfter.getAndSet(-1);
        say("Retrieving DNID data...\r\n");
        for (Bytes record = file.peek(); record != null; record = file.peek()) {
            send(record);
            if (seconds != null && read(Integer.parseInt(seconds) * 1000) != '\n') {
                reply("Failed: Missing user acknowledgment");
                return;
            }
            file.remove();
        }
        reply("");
        bytesBeforeCut = -1;
    }

    private String poll(String command) throws IOException {
        say("Text:");
        List<String> lines = new ArrayList<>();
        for (String line = readLine(true); !line.equals(".S"); line = readLine(true)) {
            lines.add(line);
        }
        boolean wantsNotice = lines.remove(".DAR");
        Bytes text = lines.remove(".HEX")
                ? Bytes.fromHex(String.join("", lines))
                : Bytes.of(String.join("\r\n", lines).getBytes(ISO_8859_1));
        return station.take(command, text, wantsNotice);
    }

    private String readLine(boolean echo) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int character = read(IDLE_MILLIS); character != '\r'; character = read(IDLE_MILLIS)) {
            if (character != '\n') {
                line.append((char) character);
            }
        }
        say(echo ? line + "\r\n" : "");
        return line.toString();
    }

    private int read(int timeoutMillis) throws IOException {
        socket.setSoTimeout(timeoutMillis);
        int character = in.read();
        if (character < 0) {
            throw new EOFException();
        }
        return character;
    }

    private void reply(String words) throws IOException {
        say(words + "\r\n> ");
    }

    private void say(String text) throws IOException {
        send(Bytes.of(text.getBytes(ISO_8859_1)));
    }

    private void send(Bytes bytes) throws IOException {
        if (bytesBeforeCut >= 0 && bytesBeforeCut <= bytes.length()) {
            out.write(bytes.slice(0, bytesBeforeCut).toArray());
            throw new IOException("Cut, as told");
        }
        bytesBeforeCut -= bytesBeforeCut < 0 ? 0 : bytes.length();
        out.write(bytes.toArray());
    }
}
