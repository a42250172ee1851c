package stipple.app.writing.spelling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class SpellingTest extends ProcessFixture {
    private static final String MARKED =
            "(sort (mapcar (lambda (o) (buffer-substring (overlay-start o) (overlay-end o))) (overlays-in 1 (point-max))) #'string<)";

    /** A speller that knows every word but two. */
    @BeforeEach
    void installSpeller() throws IOException {
        Path script = write("speller", """
                #!/bin/sh
                echo '@(#) International Ispell'
                while read -r line; do
                  case $line in
                    ^teh) printf '& teh 2 1: the, ten\\n\\n' ;;
                    ^zzz) printf '# zzz 1\\n\\n' ;;
                    ^*) printf '*\\n\\n' ;;
                  esac
                done
                """);
        assertTrue(script.toFile().setExecutable(true));
        run("(setq ispell-program-name \"~/speller\")");
    }

    @Test
    void aWordIsCorrectedByAChoice() {
        assertEquals("a ten| b", editor.text("a teh| b").keys("M-$ 1").marked());
        check("(length (window-list))", "1");
        editor.keys("M-$");
        assertTrue(messages().contains("TEN is correct"));
    }

    @Test
    void aBufferIsGoneThrough() {
        editor.text("|teh zzz teh zzz teh teh");
        run("(local-set-key [f5] #'ispell-buffer)");
        assertEquals(
                "|the zzz teh zzz tehx tehx",
                editor.keys("<f5> 0 a SPC R x RET").marked());
    }

    @Test
    void flyspellMarksProseAndNotAddresses() {
        editor.text("|teh http://a/teh teh@b teh2 it's zzz");
        check("(flyspell-mode) (flyspell-buffer)" + MARKED, "(\"teh\" \"zzz\")");
        assertTrue(editor.keys("C-M-i C-M-i").marked().startsWith("|ten "));
        check("(flyspell-buffer)" + MARKED, "(\"zzz\")");
        check("(flyspell-mode -1)" + MARKED, "nil");
    }

    @Test
    void modesAndHooksExcuseWords() {
        editor.text("|teh zzz qqq");
        run("(setq flyspell-generic-check-word-predicate (lambda () (> (point) 4)))");
        run("(add-hook 'flyspell-incorrect-hook (lambda (start end corrections) (> start 8)))");
        check("(flyspell-buffer)" + MARKED, "(\"zzz\")");
        check("(flyspell-unhighlight-at 6)" + MARKED, "nil");
    }

    @Test
    void withoutAProgramTheMessageSaysWhatToInstall() {
        editor.text("word|");
        check(
                "(setq ispell-program-name nil exec-path nil) (ispell-word)",
                "ERROR (user-error \"Spelling needs Hunspell or Aspell, and neither is installed\")");
        check("(flyspell-mode) flyspell-mode", "nil");
    }

    @Test
    @Tag("real")
    void hunspellSuggestsAndKeepsPersonalWords() throws IOException {
        run("(setq ispell-program-name nil ispell-dictionary \"en_US\" ispell-personal-dictionary \"~/words\")");
        write("words", "");
        assertEquals("receive|", editor.text("recieve|").keys("M-$ 0").marked());
        editor.text("stiplish| doesn’t").keys("M-$ i");
        check("(flyspell-buffer)" + MARKED, "nil");
        assertEquals("stiplish\n", read("words"));
        assertTrue(eval("(ispell-change-dictionary \"xx_XX\")")
                .contains("hunspell has stopped: Can't open affix or dictionary"));
    }
}
