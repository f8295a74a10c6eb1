package io.atalaya.evidence.casefile;

/** The shell commands with which anybody checks a case file. The report prints them, and a test holds the manual to them. */
public final class CheckCommands {
    /**
     * For an empty folder with the file as {@code case.zip}. The fingerprint comes last, and only if all else passed. It is taken
     * from the signature, since {@code -CAfile} trusts every certificate in a file of which {@code x509} would show only the first.
     */
    public static final String SIGNATURE = """
            unzip -Z1 case.zip | sort > entries.txt &&
            mkdir case && unzip -qn case.zip -d case && cd case &&
            { cut -c67- SHA256SUMS; ls SHA256SUMS SHA256SUMS.p7s; } | sort | diff - ../entries.txt &&
            sha256sum --check --strict SHA256SUMS &&
            openssl cms -verify -cades -binary -inform DER -in SHA256SUMS.p7s -content SHA256SUMS \\
                -CAfile certificate.pem -partial_chain -purpose any -no_check_time \\
                -out /dev/null -signer ../signer.pem &&
            openssl x509 -in ../signer.pem -noout -subject -fingerprint -sha256""";

    /**
     * To be run next, with the authority's root certificate as {@code authority.pem} beside the zip. OpenSSL has no option for a
     * signature's stamp, so the signature's value and the stamp are cut out by their depth in the ASN.1.
     */
    public static final String TIME_STAMP = """
            p7s() { openssl asn1parse -inform DER -in SHA256SUMS.p7s "$@"; } &&
            part() { p7s -noout -out "$2" -strparse $(p7s | grep -a "$1" | tail -1 | cut -d: -f1); } &&
            part ':d=5 .*OCTET STRING' ../signature.bin && part ':d=8 ' ../stamp.der &&
            openssl ts -verify -data ../signature.bin -token_in -in ../stamp.der -CAfile ../authority.pem &&
            openssl ts -reply -token_in -in ../stamp.der -token_out -text | grep 'Time stamp'""";

    private CheckCommands() {}
}
