package io.atalaya.itests.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Backs an appliance up, and restores it in place as the manual says. It must be on the embedded database. */
public record Backups(Appliance appliance) {
    /** Returns the new backup. */
    public Path take() throws IOException {
        Path backup = Files.createTempDirectory(appliance.home, "backup-").resolve("backup.zip");
        appliance.shell().run("vms:backup '" + backup + "'");
        return backup;
    }

    /** Kills it if it runs, and leaves it stopped. Returns what {@code bin/restore} printed. */
    public String restore(Path backup) throws IOException, InterruptedException {
        appliance.close();
        Files.move(
                appliance.home.resolve("var/store"),
                Files.createTempDirectory(appliance.home, "lost-").resolve("store"));
        return Programs.run(appliance.script("restore", backup.toString()));
    }
}
