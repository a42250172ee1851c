package stipple.core.file.visit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.file.io.VisitedFile;
import stipple.core.testkit.FileFixture;

class SavingTest extends FileFixture {
    @Test
    void savesThroughAChainOfLinksAndKeepsTheMode() throws IOException {
        write("real/f", "old\n");
        run(
                "(set-file-modes \"real/f\" #o751) (make-symbolic-link \"real/f\" \"one\") (make-symbolic-link \"one\" \"two\")");
        run("(find-file \"two\") (insert \"a\") (save-buffer) (insert \"b\") (save-buffer)");
        check(
                "(list (file-symlink-p \"two\") (file-symlink-p \"one\") (file-modes \"real/f\"))",
                "(\"one\" \"real/f\" 489)");
        assertEquals("abold\n", read("real/f"));
        assertEquals("old\n", read("real/f~"));
    }

    @Test
    void numbersBackupsOnRequest() throws IOException {
        write("f", "1");
        write("f.~4~", "0");
        run("(find-file \"f\") (insert \"2\") (save-buffer)");
        assertEquals("1", read("f.~5~"));
    }

    @Test
    void aModeAddsAFinalNewlineOnlyIfTheEndWasEdited() throws IOException {
        write("a.txt", "one\ntwo");
        run("(find-file \"a.txt\") (insert \"1\") (save-buffer) (insert \"2\") (save-buffer)");
        assertEquals("12one\ntwo", read("a.txt"));
        run("(goto-char (point-max)) (insert \" o\") (save-buffer)");
        assertEquals("12one\ntwo o\n", read("a.txt"));
    }

    @Test
    void locksWhileModified() throws IOException {
        write("f", "");
        check(
                "(find-file \"f\") (insert \"x\") (list (file-locked-p \"f\") (equal (file-symlink-p \".#f\") (format \"%s@%s.%d\" (user-login-name) (system-name) "
                        + ProcessHandle.current().pid() + ")))",
                "(t t)");
        run("(save-buffer)");
        assertFalse(exists(".#f"));
    }

    @Test
    void respectsALiveLockAndTakesOverADeadOne() throws IOException {
        write("f", "");
        check(
                "(make-symbolic-link \"ann@elsewhere.12:345\" \".#f\") (find-file \"f\") (insert \"x\")",
                "ERROR (file-locked \"DIR/f\" \"locked by ann@elsewhere (pid 12)\")");
        check(
                "(make-symbolic-link (format \"ann@%s.999999999\" (system-name)) \".#f\" t) (insert \"x\") (file-locked-p \"f\")",
                "t");
    }

    @Test
    void asksBeforeOverwritingAChangedFile() throws IOException {
        write("f", "old");
        run("(find-file \"f\") (insert \"mine \")");
        write("f", "theirs");
        check("(setq answer nil) (save-buffer)", "ERROR (user-error \"Save not confirmed\")");
        assertEquals("theirs", read("f"));
        run("(setq answer t) (save-buffer)");
        assertEquals("mine old", read("f"));
    }

    @Test
    void aCharacterThatTheCodingLacksStopsTheSave() throws IOException {
        Files.write(directory.resolve("f"), new byte[] {(byte) 0xE9, '\n'});
        check(
                "(find-file \"f\") (insert \"日\") (save-buffer)",
                "ERROR (error \"Nothing written: iso-latin-1 cannot encode ‘日’ on line 1\")");
        assertEquals("e90a", hexOf("f"));
        check("(delete-char -1) (insert \"€\") (save-buffer) buffer-file-coding-system", "windows-1252-unix");
        assertEquals("80e90a", hexOf("f"));
    }

    @Test
    void rereadsAndSavesInAChosenCoding() throws IOException {
        Files.write(directory.resolve("f"), HexFormat.of().parseHex("c40d0a"));
        check(
                "(find-file \"f\") (revert-buffer-with-coding-system 'windows-1251) (revert-buffer t t) (list (buffer-string) (internal--coding-mnemonics))",
                "(\"Д\n\" \"b(DOS)\")");
        run("(set-buffer-file-coding-system 'utf-8) (save-buffer)");
        assertEquals("d0940d0a", hexOf("f"));
    }

    @Test
    void obeysACookieAtTheEndOfALongFile() throws IOException {
        Files.writeString(
                directory.resolve("f"),
                "Д" + "x\n".repeat(50_000) + "# Local Variables:\n# coding: koi8-r\n# End:\n",
                Charset.forName("KOI8-R"));
        check("(find-file \"f\") (list (char-after) buffer-file-coding-system)", "(1044 cyrillic-koi8-unix)");
    }

    @Test
    void editsACompressedFile() throws IOException {
        run("(write-region \"é\\n\" nil \"a.txt.gz\") (find-file \"a.txt.gz\") (insert \"x\") (save-buffer)");
        check("major-mode", "text-mode");
        try (InputStream in = new java.util.zip.GZIPInputStream(Files.newInputStream(directory.resolve("a.txt.gz")))) {
            assertEquals("xé\n", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    @Test
    void aDamagedCompressedFileLeavesNoBuffer() throws IOException {
        Files.write(directory.resolve("a.gz"), HexFormat.of().parseHex("1f8b0800000000000003"));
        check(
                "(list (condition-case e (find-file \"a.gz\") (file-error (cadr e))) (get-buffer \"a.gz\"))",
                "(\"Read error\" nil)");
    }

    @Test
    void refusesDevicesAndPipes() throws Exception {
        assertEquals(
                0, new ProcessBuilder("mkfifo", directory + "/pipe").start().waitFor());
        check("(find-file \"pipe\")", "ERROR (file-error \"Not a regular file\" \"Is a named pipe\" \"DIR/pipe\")");
        check(
                "(insert-file-contents \"pipe\")",
                "ERROR (file-error \"Opening input file\" \"Is a named pipe\" \"DIR/pipe\")");
        check(
                "(write-region \"\" nil \"pipe\")",
                "ERROR (file-error \"Opening output file\" \"Is a named pipe\" \"DIR/pipe\")");
        check(
                "(insert-file-contents \"/dev/zero\")",
                "ERROR (file-error \"Opening input file\" \"Is a device\" \"/dev/zero\")");
        check("(insert-file-contents \"/dev/zero\" nil 0 3)", "(\"/dev/zero\" 3)");
    }

    @Test
    void refusesAFileThatCannotFit() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(directory.resolve("huge").toFile(), "rw")) {
            sparse.setLength(2_000_000_000_000L);
        }
        assertTrue(eval("(let (huge-file-threshold) (find-file \"huge\"))")
                .contains("The file (2000 GB) is larger than the memory available ("));
    }

    @Test
    void handlesNamesThatAreNotUtf8() {
        check(
                "(let ((name (string ?é #x3FFFFF))) (write-region \"a\" nil name) (find-file name) (insert \"b\") (save-buffer) (and (member name (directory-files \".\")) (file-attribute-size (file-attributes name))))",
                "2");
    }

    @Test
    void tailModeFollowsGrowthSplitCharactersAndRotation() throws IOException {
        Path log = write("log", "one\n");
        run("(find-file \"log\") (auto-revert-tail-mode) (goto-char (point-max))");
        for (String hex : List.of("74776f0ac3", "a90a")) {
            Files.write(log, HexFormat.of().parseHex(hex), StandardOpenOption.APPEND);
            run("(auto-revert-buffers)");
        }
        check("(list (buffer-string) (eobp) (buffer-modified-p))", "(\"one\ntwo\né\n\" t nil)");
        write("log", "a new and longer log\n");
        check("(auto-revert-buffers) (buffer-string)", "\"a new and longer log\n\"");
    }

    @Test
    void idleSavingPassesOverAFileThatChangedOnDisk() throws IOException {
        run("(find-file \"a\") (insert \"1\") (find-file \"b\") (insert \"2\")");
        write("b", "theirs");
        run("(internal--save-visited-files)");
        assertEquals("1 theirs", read("a") + " " + read("b"));
    }

    @Test
    void autoRevertLeavesEditsAlone() throws IOException {
        write("f", "1");
        run("(find-file \"f\") (auto-revert-mode)");
        write("f", "22");
        check("(auto-revert-buffers) (insert \"x\") (buffer-string)", "\"x22\"");
        write("f", "333");
        check("(auto-revert-buffers) (buffer-string)", "\"x22\"");
    }

    @Test
    void appliesOnlySafeLocalVariables() throws IOException {
        write(
                ".dir-locals.el",
                "((nil . ((version-control . never) (eval . (setq ran t)))) (text-mode . ((tab-width . 2))))");
        write(
                "sub/f",
                "-*- mode: text; mode: global-auto-revert; eval: (setq ran t); before-save-hook: kill-emacs; version-control: \"x\" -*-");
        check(
                "(find-file \"sub/f\") (list major-mode version-control tab-width (boundp 'ran) before-save-hook global-auto-revert-mode)",
                "(text-mode never 2 nil nil nil)");
    }

    @Test
    void asksBeforeRespellingEscapeSequences() throws IOException {
        String oldStyle = "\033$@F|\033(J\n";
        write("old", oldStyle);
        write("new", "\033$BF|\033(B\n");
        String edit = "(let ((coding-system-for-read 'iso-2022-jp)) (find-file \"%s\")) (insert \"x\")"
                + " (condition-case nil (save-buffer) (user-error 'refused))";
        run("(defalias 'yes-or-no-p #'ignore)");
        check(edit.formatted("old"), "refused");
        assertEquals(oldStyle, read("old"));
        run(edit.formatted("new"));
        assertEquals("x\033$BF|\033(B\n", read("new"));
    }

    @Test
    void theOfferToSaveCanShowTheChanges() throws IOException {
        write("f", "one\n");
        run("(find-file \"f\") (insert \"two\\n\") (execute-kbd-macro (kbd \"C-x s d n\"))");
        check(
                "(with-current-buffer \"*Diff*\" (cddr (split-string (buffer-substring-no-properties 1 (point-max)) \"\\n\" t)))",
                "(\"@@ -1 +1,2 @@\" \"+two\" \" one\")");
        assertEquals("one\n", read("f"));
    }

    @Test
    void aPartOfAFileIsNotWrittenOverItThroughAnIndirectBuffer() throws IOException {
        write("f", "whole");
        run("(find-file \"f\")");
        VisitedFile.of(editor.buffer()).setPartial(true);
        String outcome = eval("(with-current-buffer (make-indirect-buffer \"f\" \"other\") (write-region 1 2 \"f\"))");
        assertTrue(outcome.contains("Only part of"), outcome);
        assertEquals("whole", read("f"));
    }
}
