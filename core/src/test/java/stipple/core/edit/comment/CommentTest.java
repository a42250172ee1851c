package stipple.core.edit.comment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stipple.core.testkit.TestEditor;

/** A mode gets all the comment commands from comment-start and its syntax table. */
class CommentTest {
    private static final String C_SYNTAX = """
            (set-syntax-table (make-syntax-table)) (modify-syntax-entry ?/ ". 124b") (modify-syntax-entry ?* ". 23")
            (modify-syntax-entry ?\\n "> b") (setq-local comment-start "/* " comment-end " */" fill-column 20 indent-tabs-mode nil)
            (setq-local comment-start-skip "\\\\(?://+\\\\|/\\\\*+\\\\)\\\\s *")""";

    private static String inC(String before, String keys) {
        TestEditor editor = new TestEditor().text(before);
        editor.eval(C_SYNTAX);
        return editor.keys(keys).marked();
    }

    @Test
    void aCommentInsideCommentedCodeIsQuotedAndComesBack() {
        assertEquals("/* a; /\\* b *\\/ */\n|", inC("|a; /* b */\n", "C-x C-;"));
        assertEquals("a; /* b */\n|", inC("|a; /* b */\n", "C-x C-; C-p C-x C-;"));
    }

    @Test
    void aMarkerInAStringIsNoComment() {
        assertEquals("f(\"/*\");      /* | */", inC("|f(\"/*\");", "M-;"));
    }

    @Test
    void lineCommentsAreFilledApartFromCode() {
        assertEquals("x;\n|// one two three\n// four five\ny;", inC("x;\n|// one two three four five\ny;", "M-q"));
    }

    @Test
    void aBlockCommentKeepsItsStars() {
        assertEquals(
                "/* one two three\n * four five| six\n */\ny;",
                inC("/* one two\n * three four five| six\n */\ny;", "M-q"));
    }

    @Test
    void aBrokenLineCarriesItsCommentOn() {
        assertEquals("  // one\n  // |two", inC("  // one |two", "M-j"));
    }

    @Test
    void commentsWorkWithoutASyntaxTable() {
        TestEditor editor = new TestEditor().text("|# a\n# b\n");
        editor.eval("(setq-local comment-start \"# \")");
        assertEquals("|a\nb\n", editor.keys("C-x h M-;").marked());
    }
}
