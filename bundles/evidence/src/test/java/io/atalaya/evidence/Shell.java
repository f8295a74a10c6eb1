package io.atalaya.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** What {@code sh} made of some commands. */
record Shell(int status, String output) {
    static Shell run(Path folder, String commands) {
        try {
            Process process = new ProcessBuilder("sh", "-c", commands)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Shell(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the output of commands that must succeed. */
    static String succeed(Path folder, String commands) {
        Shell ran = run(folder, commands);
        assertThat(ran.status).as(ran.output).isZero();
        return ran.output;
    }
}
