package io.atalaya.evidence.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheException;
import com.github.mustachejava.reflect.Guard;
import com.github.mustachejava.reflect.MissingWrapper;
import com.github.mustachejava.reflect.ReflectionObjectHandler;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Fills {@code report.mustache}. It has no unescaped tag, so whatever a page holds stays text. */
final class ReportTemplate extends DefaultMustacheFactory {
    /** Control characters but the line feed, and the marks that reverse the text which follows them. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}&&[^\\n]]");

    private static final Mustache REPORT = new ReportTemplate().compile(open("report.mustache"), "report");

    private ReportTemplate() {
        super(ReportTemplate::open);
        setObjectHandler(new ReflectionObjectHandler() {
            /** Mustache would leave a blank, over the centre's signature. */
            @Override
            protected MissingWrapper createMissingWrapper(String name, List<Guard> guards) {
                throw new MustacheException("The report has no " + name);
            }
        });
    }

    static void write(CaseReport.Page page, Writer out) {
        REPORT.execute(out, page);
    }

    /** By this bundle's own class loader: the thread's, which Mustache would ask, does not see it under OSGi. */
    private static Reader open(String name) {
        return new InputStreamReader(requireNonNull(ReportTemplate.class.getResourceAsStream(name), name), UTF_8);
    }

    /** Escapes no more than HTML needs, so that the page's source can be read and searched. */
    @Override
    public void encode(String value, Writer writer) {
        try {
            writer.write(UNPRINTABLE
                    .matcher(value)
                    .replaceAll(" ")
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
