package stipple.app.system.term;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class TermTest extends ProcessFixture {
    private static final String TEXT = "(buffer-substring-no-properties (point-min) (point-max))";

    /** A terminal whose program is a stand-in: `out' is its output, and `sent' collects its input. */
    private void open() {
        run("""
                (switch-to-buffer "t") (term-mode)
                (defvar sent "")
                (setq p (make-pipe-process :name "p" :buffer (current-buffer)))
                (defun out (text) (term-emulate-terminal p text))
                (advice-add 'term-send-string :override (lambda (_ text) (setq sent (concat sent text))))
                (term--fit) (term-char-mode)""");
    }

    private void checkSent(String keys, String expected) {
        run("(setq sent \"\")");
        editor.keys(keys);
        check("(key-description (string-to-vector sent))", "\"" + expected + "\"");
    }

    @Test
    void outputBecomesTextWithFaces() {
        open();
        run("(out \"a\\e[1;31mb\\e[0;48;2;1;2;3mc\\e[0;38;5;196md\\e[m\\r\\nxyz\\e[2D\")");
        check("(list " + TEXT + " (point) buffer-read-only)", "(\"abcd\nxyz\" 7 t)");
        check(
                "(mapcar (lambda (at) (get-text-property at 'font-lock-face)) '(1 2 3 4))",
                "(nil (:weight bold :foreground \"red3\") (:background \"#010203\") (:foreground \"#ff0000\"))");
        run("(out (concat \"\\ec\" (make-string 100 ?x)))");
        check("(list (count-lines 1 (point-max)) (length (filter-buffer-substring 1 (point-max))))", "(2 100)");
    }

    @Test
    void historyIsLimitedAndMarkersStayWithTheirText() {
        open();
        run(
                "(setq term-buffer-maximum-size 50) (out \"kept\\r\\n\") (setq m (copy-marker 3)) (dotimes (i 40) (out \"x\\r\\n\"))");
        check("(char-after m)", "112");
        run("(goto-char 1) (set-window-start nil 1) (out \"y\\r\\n\")");
        check("(point)", "1");
        run("(dotimes (i 100) (out \"x\\r\\n\"))");
        check("(- (line-number-at-pos (point-max)) (window-body-height))", "50");
        run("(out \"\\e[H\\e[2J\\e[3Jnew\")");
        check(TEXT, "\"new\"");
    }

    @Test
    void charModeSendsKeys() {
        open();
        checkSent(
                "a é C-x C-h C-c C-c M-x <up> C-<left> <f10> C-SPC",
                "a é C-x C-h C-c M-x M-[ A M-[ 1 ; 5 D M-[ 2 1 ~ C-@");
        run("(out \"\\e[?2004h\") (kill-new \"x\\n\") (define-key term-raw-map (kbd \"M-o\") 'ignore)");
        checkSent("M-o C-c C-y", "M-[ 2 0 0 ~ x RET M-[ 2 0 1 ~");
        run("(term-set-escape-char ?\\C-t)");
        checkSent("C-c C-t C-t", "C-c C-t");
    }

    @Test
    void lineModeKeepsInputBehindTheOutput() {
        open();
        editor.keys("C-c C-j l s");
        run("(out \"$ old\\r\\n$ \")");
        check(TEXT, "\"$ old\n$ ls\"");
        checkSent("C-c C-a a RET M-p RET C-c C-p RET x C-c C-u C-d", "a l s C-j a l s C-j o l d C-j C-d");
        run("(erase-buffer) (out \"z\")");
        check(TEXT, "\"$ old\n$ z\"");
        checkSent("y C-c C-c q C-c C-k", "C-c q");
    }

    @Test
    void pagingHoldsOutputBack() {
        open();
        editor.keys("C-c C-q");
        run(
                "(out (mapconcat #'number-to-string (number-sequence 1 99) \"\\r\\n\")) (setq page (1- (window-body-height)))");
        check(
                "(list (- (count-lines 1 (point-max)) page) (substring-no-properties (apply #'concat (flatten-tree (term--status)))))",
                "(0 \"char page **MORE**\")");
        checkSent("SPC RET x", "");
        check("(- (count-lines 1 (point-max)) page page)", "1");
        checkSent("D x", "x");
        check("(count-lines 1 (point-max))", "99");
    }

    @Test
    void aMissingProgramOrPortLeavesNoBuffer() {
        check("(condition-case e (term \"no-such-program\") (file-missing (get-buffer \"*terminal*\")))", "nil");
        check(
                "(condition-case e (serial-term \"no-such-port\" 9600) (file-missing (get-buffer \"no-such-port\")))",
                "nil");
    }

    @Test
    @Tag("real")
    void aProgramHasATerminalOfItsWindowsSize() {
        run(
                "(make-directory \"sub\") (ansi-term \"/bin/sh -i\") (delete-other-windows) (split-window nil 8) (term--fit)");
        run("(term-send-raw-string \"cd sub; echo $TERM `stty size`\\r\")");
        awaitText("xterm-256color 7 79");
        check(
                "(list (file-name-base (directory-file-name default-directory)) (key-binding (kbd \"C-x o\")))",
                "(\"sub\" other-window)");
        run("(term-send-raw-string \"stty -icanon; printf '\\\\033[5n'; head -c4 | od -An -c; exit 3\\r\")");
        awaitText("Process *ansi-term* exited abnormally with code 3");
        awaitText("033   [   0   n");
    }

    @Test
    @Tag("real")
    void pausedOutputOutlivesItsProgram() {
        run("(switch-to-buffer (make-term \"s\" \"seq\" nil \"3000\")) (term-pager-enable)");
        await("(not (get-buffer-process (current-buffer)))");
        editor.keys("D");
        awaitText("2999\n3000\n\nProcess s finished");
    }

    @Test
    @Tag("real")
    void aSerialPortWorksOnAPairOfTerminals() {
        run("(start-process \"pair\" nil \"socat\" \"pty,raw,echo=0,link=a\" \"pty,raw,echo=0,link=b\")");
        await("(and (file-exists-p \"a\") (file-exists-p \"b\"))");
        run("(setq far (make-serial-process :port \"b\" :speed nil :buffer \"far\")) (serial-term \"a\" 9600)");
        run("(process-send-string far \"one\\rO\") (serial-process-configure :speed 19200 :stopbits 2)");
        awaitText("One");
        editor.keys("h i RET");
        await("(equal (with-current-buffer \"far\" (buffer-string)) \"hi\\r\")");
        check(
                "(list (process-type far) (process-contact (get-process \"a\")) (process-contact (get-process \"a\") :summary)"
                        + " (process-lines \"stty\" \"-F\" \"a\" \"speed\"))",
                "(serial (\"a\" 19200) \"8N2\" (\"19200\"))");
        check(
                "(condition-case e (make-serial-process :port \"/dev/null\" :speed 9600) (file-error (cadr e)))",
                "\"Opening serial port\"");
        run("(signal-process \"pair\" 'TERM)");
        awaitText("Process a finished");
    }
}
