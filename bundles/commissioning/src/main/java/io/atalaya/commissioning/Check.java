package io.atalaya.commissioning;

import io.atalaya.shell.spi.Text;

/** One line of a commissioning report. A note is worth mending, and fails nothing. */
record Check(String name, Verdict verdict, String finding) {
    enum Verdict {
        PASS,
        NOTE,
        FAIL
    }

    static Check of(String name, boolean passed, String finding) {
        return new Check(name, passed ? Verdict.PASS : Verdict.FAIL, finding);
    }

    boolean failed() {
        return verdict == Verdict.FAIL;
    }

    @Override
    public String toString() {
        return Text.printable("%s  %-13s %s".formatted(verdict, name, finding));
    }
}
