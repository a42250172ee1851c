package stipple.app.develop.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("real")
class RealServersTest extends EglotFixture {
    @Test
    void clangd() throws IOException {
        write("m.c", "int twice(int n) { return 2 * n; }\r\nint main(void) {\r\n  /* 😀😀 */ return twice(1)\r\n}\r\n");
        run("(setq jsonrpc-default-request-timeout 60) (find-file \"m.c\") (call-interactively 'eglot)");
        await("(problems)");
        run("(goto-char (flymake-diagnostic-beg (car (flymake-diagnostics))))");
        editor.keys("M-x eglot-code-action-quickfix RET");
        await("(save-excursion (goto-char 1) (search-forward \"(1);\" nil t))");
        check(
                "(goto-char 1) (search-forward \"return tw\") (and (string-search \"int twice(int n)\" (help-from 'eglot-hover-eldoc-function)) t)",
                "t");
        editor.keys("M-. M-x eglot-rename RET duplex RET M-> C-p C-b RET dupl C-M-i");
        editor.keys("7 TAB ;");
        run("(eglot-format-buffer) (save-buffer)");
        await("(= 2 (seq-count (lambda (hint) (equal (cadr hint) \"n: \")) (overlaid 'before-string)))");
        assertEquals(
                "int duplex(int n) { return 2 * n; }\r\nint main(void) {\r\n  /* 😀😀 */ return duplex(1);\r\n  duplex(7);\r\n}\r\n",
                read("m.c"));
    }

    @Test
    void pylsp() throws IOException {
        write("lib.py", "def twice(n):\n    \"Double it.\"\n    return 2 * n\n");
        write("m.py", "from lib import twice\r\nprint('😀', twice(1))\r\n");
        run(
                "(setq jsonrpc-default-request-timeout 60) (find-file \"m.py\") (call-interactively 'eglot) (search-forward \"😀\") (insert \"😀😀😀😀😀😀😀\") (search-forward \"tw\")");
        check("(and (string-search \"Double it.\" (help-from 'eglot-hover-eldoc-function)) t)", "t");
        editor.keys("M-.");
        check("(list (buffer-name) (point) (eglot-managed-p))", "(\"lib.py\" 5 t)");
        editor.keys("M-, M-x eglot-rename RET duplex RET C-x C-s");
        assertEquals("from lib import duplex\r\nprint('😀😀😀😀😀😀😀😀', duplex(1))\r\n", read("m.py"));
        check("(with-current-buffer \"lib.py\" (eglot-imenu))", "((\"duplex\" . 1))");
    }
}
