package stipple.app.develop.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class TreeExportTest extends FileFixture {
    private static final String ODD = "sub dir/é #1 $(touch x)%.c";
    private static final String WITHOUT_ETAGS = "(setq hfy-etags-bin \"no-such-etags\") ";
    private static final String EXPORT = "(htmlfontify-copy-and-link-dir \"src\" \"out\")";

    @BeforeEach
    void writeTree() throws IOException {
        write("src/-a.c", "int add(int a) { return half(a)+halfway; }\nint both(void) { return 1; }\n");
        write("src/" + ODD, "int half(int a) { return add(both()); }\nint both(void) { return 2; }\n");
        write("src/logo.bin", "\0\1\2");
        write("src/.git/config", "private");
        Files.createSymbolicLink(directory.resolve("src/outside"), write("secret", "private"));
    }

    private void writeTable() throws IOException {
        write(
                "src/TAGS",
                "\f\n-a.c,0\nint add(\1771,0\nint both(\1772,0\n\f\n" + ODD
                        + ",0\nint half(\1771,0\nint both(\1772,0\n");
    }

    @Test
    void linksThroughAnExistingTable() throws IOException {
        writeTable();
        run(WITHOUT_ETAGS + EXPORT);
        checkSite();
    }

    @Test
    @Tag("real")
    void linksThroughEtags() throws IOException {
        run("(setq exec-path (split-string \"" + System.getenv("PATH") + "\" \":\")) " + EXPORT);
        checkSite();
    }

    @Test
    void leavesCommentsAndStringsUnlinkedOnRequest() throws IOException {
        write("src/l.el", "(defun f ())\n(f \"f\") ; f\n");
        write("src/TAGS", "\f\nl.el,0\n(defun f \1771,0\n");
        run(WITHOUT_ETAGS + "(setq hfy-optimizations '(zap-comment-links zap-string-links)) " + EXPORT);
        assertEquals(
                1,
                Pattern.compile("#f\\.1")
                        .matcher(read("out/l.el.html"))
                        .results()
                        .count());
    }

    @Test
    void splitsTheIndex() throws IOException {
        writeTable();
        run(WITHOUT_ETAGS + "(setq hfy-split-index t hfy-index-file \"index\") " + EXPORT);
        assertTrue(read("out/" + ODD + ".html").contains("href=\"../index.B.html#both\""));
        checkLinks();
    }

    @Test
    void takesExtensionsAndSkipsItsOwnOutput() throws IOException {
        writeTable();
        run(WITHOUT_ETAGS + "(dotimes (_ 2) (htmlfontify-copy-and-link-dir \"src\" \"src/doc\" \".src\" \".htm\"))");
        assertTrue(read("src/doc/" + ODD + ".src").contains("href=\"../-a.c.htm#add.1\""));
        assertFalse(exists("src/doc/doc"));
    }

    @Test
    void refusesBeforeWritingAnything() throws IOException {
        assertTrue(
                eval(WITHOUT_ETAGS + EXPORT).contains("no-such-etags is not installed and there is no DIR/src/TAGS"));
        writeTable();
        assertTrue(
                eval("(htmlfontify-copy-and-link-dir \"src\" \"src\" \"\")").contains("cannot be or hold the source"));
        write("src/hfy-index", "mine");
        assertTrue(eval(EXPORT).contains("Two files would be written to DIR/out/hfy-index.html"));
        assertFalse(exists("out"));
    }

    private void checkSite() throws IOException {
        assertTrue(read("out/-a.c.html")
                .contains(
                        "href=\"sub%20dir/%C3%A9%20%231%20%24%28touch%20x%29%25.c.html#half.1\">half</a>(a)+halfway"));
        assertTrue(read("out/" + ODD + ".html").contains("href=\"../hfy-index.html#both\""));
        assertEquals("000102", hexOf("out/logo.bin"));
        assertFalse(exists("out/.git") || exists("out/outside.html"));
        checkLinks();
    }

    /** Every link leads to a file that exists, and to an anchor in it. */
    private void checkLinks() throws IOException {
        List<Path> pages;
        try (Stream<Path> files = Files.walk(directory.resolve("out"))) {
            pages = files.filter(file -> file.toString().endsWith(".html")).toList();
        }
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("href=\"([^\"]*)\"")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                URI url = URI.create(link.group(1));
                String target = Files.readString(page.resolveSibling(url.getPath()));
                assertTrue(
                        url.getFragment() == null || target.contains("id=\"" + url.getFragment() + "\""),
                        page + " " + url);
            }
        }
    }
}
