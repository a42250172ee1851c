package stipple.app.system.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

/**
 * Whatever a release stored must open whole. The samples are what the first release wrote, with /home/user for its home
 * directory. Never rewrite one: a new format gets a new sample.
 */
class StoredFormatsTest extends FileFixture {
    private static final String STATE = ".local/state/stipple/";
    private static final String CONFIG = ".config/stipple/";
    private static final String LARGE = "línea\n".repeat(200_000);
    private static final String LARGE_EDITED = "é\n" + LARGE.substring(6) + "end\udcff";

    @BeforeEach
    void writeVisitedFiles() throws IOException {
        write("notes.txt", "first line\nsecond línea\nthird\n");
        Files.write(directory.resolve("latin.txt"), "café\r\n".getBytes(ISO_8859_1));
    }

    @AfterEach
    void endEditor() {
        run("(internal--finish-auto-saving)");
    }

    private Path install(String sample, String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(getClass().getResourceAsStream("/stored/first-release/" + sample))) {
            String bytes = new String(in.readAllBytes(), ISO_8859_1).replace("/home/user/", directory + "/");
            return Files.write(write(name, ""), bytes.getBytes(ISO_8859_1));
        }
    }

    /** A journal of version 1 knows its base by the time in its header. */
    private void installJournal(String sample, String name, Path base) throws IOException {
        String time = Files.readString(install(sample, name), ISO_8859_1).split(" ", -1)[3];
        Files.setLastModifiedTime(base, FileTime.from(Long.parseLong(time), TimeUnit.NANOSECONDS));
    }

    private void installJournals() throws IOException {
        installJournal("journal-on-file", "#big.txt#.journal#", write("big.txt", LARGE.replace("\n", "\r\n")));
        installJournal("journal-on-auto-save", "#big2.txt#.journal#", write("#big2.txt#", "whole " + LARGE));
    }

    private void assertText(String buffer, String wanted) {
        run("(set-buffer \"" + buffer + "\")");
        assertTrue(wanted.equals(editor.buffer().rope().toString()), buffer);
    }

    @Test
    void journals() throws IOException {
        installJournals();
        run("(recover-file \"big.txt\") (recover-file \"big2.txt\")");
        assertText("big.txt", LARGE_EDITED);
        assertText("big2.txt", "whole then " + LARGE);
    }

    @Test
    void aJournalWhoseFileWasCopiedIsAppliedWithAWarningAndKept() throws IOException {
        installJournals();
        Files.setLastModifiedTime(directory.resolve("big.txt"), FileTime.fromMillis(1000));
        run("(recover-file \"big.txt\")");
        assertText("big.txt", LARGE_EDITED);
        assertTrue(eval("(with-current-buffer \"*Messages*\" (buffer-string))").contains("check it"));
        assertTrue(Files.readString(directory.resolve("#big.txt#.journal#"), ISO_8859_1)
                .startsWith("stipple-journal 1"));
    }

    @Test
    void aSessionListAndItsAutoSaves() throws IOException {
        installJournals();
        install("auto-save-notes", "#notes.txt#");
        install("auto-save-latin", "#latin.txt#");
        install("auto-save-later", "#aside.txt#");
        install("auto-save-ideas", STATE + "auto-save/#%ideas-25350#");
        String list = STATE + "sessions/25350-1000-" + eval("(system-name)").replace("\"", "");
        install("session-list", list);
        run("(recover-session)");
        assertText("big.txt", LARGE_EDITED);
        assertText("big2.txt", "whole then " + LARGE);
        assertText("notes.txt", "first line\nsecond tÿped línea\nthird\n");
        assertText("aside.txt", "later old\n");
        assertText("ideas", "an idea ⠿\n");
        run("(set-buffer \"latin.txt\") (save-buffer)");
        assertEquals("caüfé\r\n", Files.readString(directory.resolve("latin.txt"), ISO_8859_1));
        assertFalse(exists(list));
    }

    @Test
    void anAutoSaveThatWasSetAside() throws IOException {
        install("auto-save-set-aside", "#aside.txt#~");
        check("(recover-file \"aside.txt\") (buffer-string)", "\"earlier work\n\"");
    }

    @Test
    void bookmarks() throws IOException {
        install("bookmarks", CONFIG + "bookmarks");
        write("notes.txt", "+first line\nsecond línea\nthird\n");
        check(
                "(mapcar (lambda (name) (bookmark-jump name) (list name (buffer-name) (point))) (bookmark-all-names))",
                "((\"third\" \"notes.txt\" 26) (\"línea \\\"two\\\"\" \"notes.txt\" 20))");
    }

    @Test
    void places() throws IOException {
        install("places", STATE + "places");
        check(
                "(save-place-mode 1) (mapcar (lambda (file) (find-file file) (point)) '(\"notes.txt\" \"latin.txt\"))",
                "(19 3)");
    }

    @Test
    void recentFiles() throws IOException {
        install("recent", STATE + "recent");
        check(
                "(recentf-mode 1) recentf-list",
                "(\"DIR/big.txt\" \"DIR/big2.txt\" \"DIR/aside.txt\" \"DIR/notes.txt\" \"DIR/latin.txt\")");
    }

    @Test
    void desktop() throws IOException {
        install("desktop", ".stipple.desktop");
        Files.createDirectory(directory.resolve("folder"));
        check(
                "(desktop-read) (list (buffer-name) major-mode (point) (mark t) buffer-read-only)",
                "(\"notes.txt\" sh-mode 19 3 t)");
        check("(set-buffer \"latin.txt\") (list major-mode (point) buffer-read-only)", "(text-mode 3 nil)");
        check("(set-buffer \"folder\") major-mode", "dired-mode");
    }

    @Test
    void abbrevs() throws IOException {
        install("abbrev_defs", CONFIG + "abbrev_defs");
        check(
                "(read-abbrev-file abbrev-file-name) (text-mode) (list (abbrev-expansion \"teh\") (abbrev-expansion \"cafe\") (abbrev-get (abbrev-symbol \"cafe\") :count))",
                "(\"the\" \"café \\\"noir\\\"\" 3)");
    }

    @Test
    void savedHistory() throws IOException {
        install("history", CONFIG + "history");
        check(
                "(savehist-mode 1) (list read-expression-history extended-command-history search-ring)",
                "((\"(+ 1 2)\") (\"savehist-save\") (\"línea\" \"a\nb\"))");
    }

    @Test
    void aDrawing() throws IOException {
        install("drawing", "drawing.txt");
        String stored = read("drawing.txt");
        check(
                "(find-file \"drawing.txt\") (braille-mode 1) (list (braille-dot-p 5 0) (braille-dot-p 0 5) (braille-dot-p 5 11) (braille-dot-p 5 5))",
                "(t t t nil)");
        run("(set-buffer-modified-p t) (save-buffer)");
        assertEquals(stored, read("drawing.txt"));
    }

    @Test
    void anAnimation() throws IOException {
        install("animation", "animation.txt");
        String stored = read("animation.txt");
        run("(find-file \"animation.txt\") (braille-mode 1)");
        StringBuilder frames = new StringBuilder();
        for (int i = 0; i < 3; i++) {
            editor.keys("C-c n");
            frames.append(eval("(string-trim-right (buffer-string))"));
        }
        assertEquals("\"⠉⠉⠉⠉\n⠒⠒⠒⠒\"\" ⢀\"\"⠉⠉⠉⠉\"", frames.toString());
        run("(set-buffer-modified-p t) (save-buffer)");
        assertEquals(stored, read("animation.txt"));
    }
}
