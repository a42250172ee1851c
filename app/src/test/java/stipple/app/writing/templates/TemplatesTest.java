package stipple.app.writing.templates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class TemplatesTest {
    private static final String IN_2031 =
            "(advice-add 'format-time-string :filter-args (lambda (given) (list (car given) 1930000000 t)))";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
        |Time-stamp: <> # (let ((time-stamp-format "%:y-%02m-%02d %3a %:B")) (time-stamp)) # |Time-stamp: <2031-02-27 Thu February>
        |Date: old. # (let ((time-stamp-pattern "2/Date: %Y/%m\\\\.")) (time-stamp)) # |Date: 2031/02.
        |~~Time-stamp: "" # (let ((time-stamp-line-limit 2)) (time-stamp)) # |~~Time-stamp: ""
        |Copyright (C) 2020-2030 A # (copyright-update nil t) # |Copyright (C) 2020-2031 A
        |© 2019 A # (copyright-update nil t) # |© 2019, 2031 A
        |Copyright 2031 A # (copyright-update nil t) # |Copyright 2031 A
        |Copyright 98, 99, 03 A # (let ((copyright-year-ranges t)) (copyright-fix-years)) # |Copyright 1998-1999, 2003 A
        | # (progn (emacs-lisp-mode) (copyright "A")) # ; Copyright (C) 2031 by A~|
        | # (funcall (tempo-define-template "t" '("if " p ":" n p "x"))) # if |:~x
        | # (progn (funcall (tempo-define-template "t" '("a" p "b" p "c"))) (tempo-forward-mark)) # ab|c
        lo| # (progn (tempo-define-template "t" '((l "<" (upcase "i")) ">") "loop") (tempo-complete-tag)) # <I>|
        """)
    void writesIntoTheBuffer(String before, String form, String after) {
        TestEditor editor = new TestEditor(folder).text(before.replace('~', '\n'));
        editor.eval(IN_2031 + form);
        assertEquals(after, editor.marked().replace('\n', '~'));
    }

    @Test
    void aNewHeaderGetsItsGuard() {
        TestEditor editor = new TestEditor(folder).keys("M-x auto-insert-mode RET C-x C-f a-b.h RET y");
        assertEquals("#ifndef A_B_H\n#define A_B_H\n\n|\n\n#endif\n", editor.marked());
        assertEquals("nil", editor.eval("(buffer-modified-p)"));
    }

    @Test
    void aScriptBecomesExecutable() throws IOException {
        new TestEditor(folder).keys("C-x C-f run RET ls M-x executable-set-magic RET /bin/sh RET -e RET C-x C-s");
        assertTrue(Files.readString(folder.resolve("run")).startsWith("#!/bin/sh -e\nls"));
        assertTrue(Files.isExecutable(folder.resolve("run")));
    }
}
