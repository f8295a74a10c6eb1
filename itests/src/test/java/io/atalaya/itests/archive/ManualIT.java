package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual as the archive has it. */
class ManualIT {
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^):]+)\\)");

    @Test
    void everyLinkLeadsToAFileOrAHeadingOfTheArchiveAndSomeToTheJavadoc(@TempDir Path home) throws Exception {
        assumeTrue(System.getProperty("quick") == null, "-Dquick builds no Javadoc");
        Programs.run(
                "tar",
                "-xzf",
                System.getProperty("archive"),
                "-C",
                home.toString(),
                "--strip-components=1",
                "--wildcards",
                "*/docs/*",
                "*/THIRD-PARTY.md",
                "*/monitoring/*");
        List<URI> links = new ArrayList<>();
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(home.resolve("docs"), "*.md")) {
            for (Path page : pages) {
                LOCAL_LINK
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> links.add(page.toUri().resolve(link.group(1))));
            }
        }
        assertThat(links).contains(home.resolve("docs/javadoc/index.html").toUri());
        assertThat(links).allSatisfy(link -> {
            Path target = Path.of(link.getPath());
            assertThat(target).exists();
            if (link.getFragment() != null && link.getPath().endsWith(".md")) {
                assertThat(anchors(target)).contains(link.getFragment());
            }
        });
    }

    /** As GitHub makes them of a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\p{L}\\d_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
