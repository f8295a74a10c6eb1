package io.atalaya.broker;

import io.atalaya.api.Failures;
import io.atalaya.api.Words;
import io.atalaya.api.config.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Consumers' logins, a line each: name, rights, and the hash of the password. Not in the store, so the bus works without it. */
final class AccountFile {
    private final Path file;
    private volatile Map<String, Account> accounts;

    /** A revoked one stands for the login in the settings, with the password that it then had. */
    enum Rights {
        SUBSCRIBE,
        COMMAND,
        REVOKED
    }

    record Account(String hash, Rights rights) {
        Account(String hash, boolean mayCommand) {
            this(hash, mayCommand ? Rights.COMMAND : Rights.SUBSCRIBE);
        }

        boolean mayCommand() {
            return rights == Rights.COMMAND;
        }
    }

    AccountFile(StateFolder state) throws IOException {
        file = state.secretFile("bus.accounts");
        accounts = Files.notExists(file)
                ? Map.of()
                : Files.readAllLines(file).stream()
                        .map(line -> line.split(" ", -1))
                        .filter(words -> words.length == 3)
                        .collect(Collectors.toMap(
                                words -> words[0],
                                words -> new Account(words[2], Words.parse(Rights.class, "rights", words[1]))));
    }

    Map<String, Account> all() {
        return accounts;
    }

    synchronized void change(Consumer<Map<String, Account>> edit) {
        Map<String, Account> edited = new TreeMap<>(accounts);
        edit.accept(edited);
        List<String> lines = edited.entrySet().stream()
                .map(entry -> String.join(
                        " ",
                        entry.getKey(),
                        Words.of(entry.getValue().rights()),
                        entry.getValue().hash()))
                .toList();
        try {
            Path draft = Files.createTempFile(file.getParent(), "bus.accounts", ".new");
            Files.move(
                    Files.write(draft, lines, StandardOpenOption.WRITE, StandardOpenOption.SYNC),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Failures.ofWriting(file, e);
        }
        accounts = edited;
    }
}
