package io.atalaya.settings.parts;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.access.LoginNames;
import io.atalaya.api.config.PartKind;
import io.atalaya.settings.SettingsText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes settings for the shell. It checks a change before it is written, and takes back one with which the part will not start. */
public final class Editor {
    private final PartFiles files;
    private final Delivery delivery;
    private final History history;
    private final Kinds kinds;

    /**
     * A change that has been checked, and has not been made.
     *
     * @param before the file for which it was checked
     * @param returnsTo for an undo, the number of the version that it brings back
     */
    public record Plan(
            PartName part,
            @Nullable Bytes before,
            @Nullable Bytes after,
            Difference difference,
            @Nullable Long returnsTo) {
        @Override
        public String toString() {
            return part.text();
        }
    }

    Editor(PartFiles files, Delivery delivery, History history, Kinds kinds) {
        this.files = files;
        this.delivery = delivery;
        this.history = history;
        this.kinds = kinds;
    }

    public boolean exists(PartName part) {
        return current(part).isPresent();
    }

    Optional<Bytes> current(PartName part) {
        return files.locked(() -> files.current(part));
    }

    /** Refuses a part that could not be added under this name. */
    public void requireNew(PartName part) {
        PartKind<?> kind = requireKind(part).kind();
        if (kind != null && kind.count() == PartKind.Count.ONE) {
            throw new RefusedException(
                    "There is only one %1$s. Change it with vms:set %1$s KEY=VALUE.".formatted(part.kind()));
        }
        LoginNames.check("part", part.instance().orElse(""));
        if (exists(part)) {
            throw new RefusedException("%1$s exists already. Change it with vms:set %1$s KEY=VALUE.".formatted(part));
        }
    }

    /** Refuses a part whose settings cannot be changed. The only part of its kind needs no file. */
    public void requireEditable(PartName part) {
        PartKind<?> kind = requireKind(part).kind();
        boolean theOnlyOne = kind != null
                && kind.count() == PartKind.Count.ONE
                && part.instance().isEmpty();
        if (!theOnlyOne && !exists(part)) {
            throw history.unknown(part);
        }
    }

    private Declared requireKind(PartName part) {
        Declared declared = kinds.of(part);
        if (declared.kind() == null && !kinds.isRead(part.kind())) {
            throw new RefusedException(
                    "No running bundle has the kind '%s'; there are: %s. A carrier's comes with its feature: see feature:list."
                            .formatted(
                                    part.kind(),
                                    kinds.declared().stream()
                                            .map(PartKind::name)
                                            .collect(joining(", "))));
        }
        return declared;
    }

    /** As {@link #planWritten}, for values as a command's line gives them. */
    public Plan planValues(PartName part, Map<String, String> values) {
        Map<String, Optional<String>> written = new LinkedHashMap<>();
        values.forEach((key, value) -> written.put(key, SettingsText.literalOrNone(value)));
        return planWritten(part, written);
    }

    /** Plans to write these values, in a new file if the part has none. An empty one brings back the default. */
    public Plan planWritten(PartName part, Map<String, Optional<String>> written) {
        Declared declared = requireKind(part);
        Bytes before = current(part).orElse(null);
        written.forEach((key, value) -> {
            if (!key.matches("\\w[\\w.-]*") || value.orElse("").chars().anyMatch(Character::isISOControl)) {
                throw new RefusedException(
                        "A key has only letters, digits, dots and hyphens, and a value is one line.");
            }
        });
        Bytes after = declared.edit(before == null ? declared.template() : before, written);
        Map<String, Object> meant = Declared.meant(after);
        Set<String> formerKeys =
                before == null ? Set.of() : Declared.meant(before).keySet();
        written.forEach((key, value) -> {
            // A misspelt key that is in the file can be taken out, and any other is a mistake.
            if (value.isPresent() || !formerKeys.contains(key)) {
                declared.checkValue(key, meant.getOrDefault(key, "").toString());
            }
        });
        declared.check(part, after);
        return new Plan(part, before, after, Difference.between(declared, before, after), null);
    }

    public Plan planRemoval(PartName part) {
        Bytes before = current(part).orElseThrow(() -> history.unknown(part));
        if (part.instance().isEmpty()) {
            throw new RefusedException(
                    "%1$s cannot be removed. Empty a key with vms:set %1$s KEY=, or go back with vms:settings-undo %1$s."
                            .formatted(part));
        }
        return new Plan(part, before, null, Difference.between(kinds.of(part), before, null), null);
    }

    /** Plans to go back to what the part had before its last change. Versions that it would refuse, as with a misspelt key, are passed over. */
    public Plan planUndo(PartName part) {
        Bytes before = current(part).orElse(null);
        Declared declared = kinds.of(part);
        String passedOver = "";
        long to = history.latest(part).orElseThrow(() -> history.unknown(part)).back();
        while (to != Version.NOTHING) {
            Optional<Version> version = history.find(to);
            if (version.isEmpty() && to != Version.NO_FILE) {
                throw new RefusedException("Version " + to + " of " + part + " is missing from var/settings/history.");
            }
            Bytes after = version.map(Version::file).orElse(null);
            Optional<String> fault = after == null ? Optional.empty() : declared.faultOf(part, after);
            if (fault.isEmpty() && (passedOver.isEmpty() || after != null)) {
                return new Plan(part, before, after, Difference.between(declared, before, after), to);
            }
            if (fault.isEmpty()) {
                break;
            }
            passedOver = passedOver.isEmpty() ? " Its former settings cannot be used: " + fault.get() : passedOver;
            to = version.orElseThrow().back();
        }
        String joined = history.latest(part)
                .map(Version::cause)
                .filter(cause -> cause.how() == Version.How.JOIN)
                .map(cause -> " here since it joined " + cause.node())
                .orElse("");
        throw new RefusedException(
                "%s has no change that can be undone%s.%s --to VERSION brings back any in vms:settings-history."
                        .formatted(part, joined, passedOver));
    }

    /** Plans to bring back one of a part's versions, as a change like any other. */
    public Plan planVersion(PartName part, long number) {
        Bytes before = current(part).orElse(null);
        Bytes after = history.find(number)
                .filter(version -> version.part().equals(part))
                .map(Version::file)
                .orElseThrow(() -> new RefusedException(
                        "%s had no file in version %d; see vms:settings-history.".formatted(part, number)));
        Declared declared = kinds.of(part);
        declared.check(part, after);
        return new Plan(part, before, after, Difference.between(declared, before, after), null);
    }

    /** Returns the number of a part's present version. */
    public long versionOf(PartName part) {
        return history.latest(part).map(Version::number).orElse(Version.NO_FILE);
    }

    /** Says why a change may not be what was meant, if anything suggests that. */
    public Optional<String> caution(Plan plan) {
        if (plan.after() != null) {
            return kinds.of(plan.part()).caution(plan.before(), plan.after());
        }
        return history.latest(plan.part())
                .filter(version -> plan.returnsTo() != null && version.cause().how() == Version.How.TAKEN_BACK)
                .map(version -> "Its last change was taken back already. The one before was to add it.");
    }

    /** Makes a change, and waits for the part. If that will not start, it refuses with the cause. */
    public void carryOut(Plan plan) {
        PartName part = plan.part();
        files.locked(() -> {
            if (!files.current(part).equals(Optional.ofNullable(plan.before()))) {
                throw new RefusedException(part + " was changed by somebody else meanwhile, so nothing was done.");
            }
            long former = versionOf(part);
            boolean wasDown = delivery.isDown(part);
            files.write(part, plan.after());
            // It enters the history only now, so that the other node never gets a change that is taken back.
            Optional<String> failure = plan.after() == null ? Optional.empty() : awaitFailure(part);
            boolean takenBack = failure.isPresent() && !wasDown;
            if (takenBack) {
                files.write(part, plan.before());
                if (plan.before() != null) {
                    awaitFailure(part);
                }
            }
            try {
                record(plan, takenBack, former);
            } catch (RefusedException e) {
                files.write(part, plan.before());
                throw new RefusedException(
                        "The change was taken back, since it could not be undone later. " + e.getMessage(), e);
            }
            if (failure.isPresent()) {
                throw new RefusedException(part + " will not start: " + failure.get()
                        + (takenBack
                                ? " The change was taken back."
                                : " The change stays, since it did not start before either."));
            }
            return true;
        });
    }

    private void record(Plan plan, boolean takenBack, long former) {
        if (Objects.equals(plan.before(), plan.after()) && plan.returnsTo() == null) {
            return;
        }
        synchronized (history) {
            if (plan.returnsTo() == null) {
                history.add(plan.part(), plan.after(), Version.Cause.here(Version.How.SHELL));
            } else {
                history.addReturn(plan.part(), plan.after(), Version.Cause.here(Version.How.UNDO), plan.returnsTo());
            }
            if (takenBack) {
                history.addReturn(plan.part(), plan.before(), Version.Cause.here(Version.How.TAKEN_BACK), former);
            }
        }
    }

    private Optional<String> awaitFailure(PartName part) {
        try {
            return delivery.awaitFailure(part);
        } catch (InterruptedException e) {
            // The flag stays clear, since files must still be written.
            return Optional.of("The wait for it was interrupted.");
        }
    }
}
