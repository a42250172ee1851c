package stipple.app.writing.spelling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class DictionaryChoiceTest extends ProcessFixture {
    private void assertCorrects(String settings, String wrong, String right) {
        run("(ispell-kill-ispell) " + settings);
        assertEquals(right + "|", editor.text(wrong + "|").keys("M-$ 0").marked());
    }

    @Test
    @Tag("real")
    void hunspellTakesEmacssNamesAndNeedsNoLocale() throws IOException {
        assertCorrects("(setenv \"LC_ALL\" nil)", "recieve", "receive");
        assertCorrects("(setq ispell-dictionary \"american\")", "recieve", "receive");
        write("de_DE.aff", "SET UTF-8\nTRY ü\n");
        write("de_DE.dic", "1\ngrün\n");
        assertCorrects(
                "(setenv \"DICPATH\" (expand-file-name \"~\")) (setq ispell-dictionary \"deutsch8\")", "grun", "grün");
    }

    @Test
    void aSpellerInTheVisitedFolderIsNotRun() throws IOException {
        assertTrue(write("hunspell", "#!/bin/sh\n: >~/ran\n").toFile().setExecutable(true));
        editor.text("word|");
        assertTrue(eval("(setq exec-path '(\".\")) (ispell-word)").contains("neither is installed"));
        assertFalse(exists("ran"));
    }
}
