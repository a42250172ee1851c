package stipple.app.writing.org.agenda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class AgendaTest {
    private static final String TASKS = """
            * TODO Late :a:
            SCHEDULED: <2024-05-01 Wed 09:00>
            ** TODO [#A] Soon
            DEADLINE: <2024-05-11 Sat>
            :PROPERTIES:
            :Effort: 0:20
            :END:
            Some body.
            * Meet 8:30am [[https://example.org][there]] :b:
            <2024-05-08 Wed +1w>
            # <2024-05-09 Thu>
            * DONE Did
            CLOSED: [2024-05-08 Wed 07:10]
            CLOCK: [2024-05-08 Wed 05:00]--[2024-05-08 Wed 06:30] =>  1:30
            * COMMENT Hidden
            ** TODO Under
            """;

    @TempDir
    Path folder;

    private TestEditor editor(String view) throws IOException {
        Files.writeString(folder.resolve("t.org"), TASKS);
        TestEditor editor = new TestEditor(folder);
        editor.eval("""
                (defalias 'current-time (lambda () (encode-time '(0 0 11 8 5 2024 nil -1 nil))))
                (setq org-agenda-files (list default-directory) org-agenda-tags-column 0 org-agenda-use-time-grid nil)""" + view);
        return editor;
    }

    private static String shown(TestEditor editor) {
        return editor.buffer().rope().toString().replaceAll(" +", " ");
    }

    private static String file(TestEditor editor) {
        return editor.eval("(with-current-buffer \"t.org\" (buffer-substring-no-properties 1 (point-max)))");
    }

    private static void has(String text, String part) {
        assertTrue(text.contains(part), part + " is not in\n" + text);
    }

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.lisp(folder, "org-agenda");
    }

    @Test
    void todayHasWhatIsLateAndWhatIsNear() throws IOException {
        assertEquals("""
                Day-agenda (W19):
                Wednesday 8 May 2024
                 t: 8:30...... Meet [[https://example.org][there]] :b:
                 t: In 3 d.: TODO [#A] Soon :a::
                 t: Sched. 7x: TODO Late :a:
                """, shown(editor("(org-agenda-list 1)")));
    }

    @Test
    void keysChangeTheView() throws IOException {
        TestEditor editor = editor("");
        for (String row : List.of(
                "M-x org-agenda RET a = Week-agenda (W19)",
                "f = Wednesday 15 May 2024\n t: 8:30",
                "b b = (W18)",
                ". d l = 5:00-6:30 Clocked: (1:30) DONE Did\n t: 7:10...... Closed:",
                "G = 11:00...... now",
                "v m = Month-agenda (W18-W22)",
                "j 2025-01-01 RET w = Monday 30 December 2024 W01",
                "A t = =\nGlobal list",
                "M-x org-agenda RET t E = > Some body.",
                "2 r = DONE Did",
                "M-x org-agenda RET s some SPC body RET = Soon",
                "] soon RET = fresh search\n$",
                "M-x org-agenda RET m b RET = Meet",
                "M-x org-agenda RET # = stuck projects: \n$",
                "M-x org-agenda RET t _ <0:30 RET = Soon :a::\n$",
                "| = DONE\n t: TODO [#A] Soon :a::\n t: TODO Late",
                "/ +t+a-/soon/ RET = DONE\n t: TODO Late :a:\n$",
                "| C-u \\ a RET = DONE\n$")) {
            String[] parts = row.split(" = ", 2);
            has(shown(editor.keys(parts[0])) + "$", parts[1]);
        }
    }

    @Test
    void keysChangeTheEntries() throws IOException {
        TestEditor editor = editor("(org-agenda-list 1)");
        for (String row : List.of(
                "N S-<right> = <2024-05-09 Thu +1w>",
                "N S-<left> = DEADLINE: <2024-05-10 Fri>",
                "- = TODO [#B] Soon",
                "t = DONE [#B] Soon",
                "C-_ = TODO [#B] Soon",
                "r M-< N S-<right> = SCHEDULED: <2024-05-08 Wed 09:00>",
                "* B + x RET = :a:x:",
                "M-< N C-c C-s 2024-06-01 RET = SCHEDULED: <2024-06-01 Sat",
                "N C-k y = 09:00>\n* Meet",
                "C-_ = Some body.")) {
            String[] parts = row.split(" = ", 2);
            has(file(editor.keys(parts[0])).replace("\\n", "\n"), parts[1]);
        }
        editor.keys("M-< N RET");
        assertEquals("\"t.org\"", editor.eval("(buffer-name)"));
    }

    @Test
    void anEntryThatWasDeletedIsNotMistakenForItsNeighbour() throws IOException {
        TestEditor editor = editor("(org-todo-list) (with-current-buffer \"t.org\" (goto-char 1) (org-cut-subtree))");
        has(
                editor.eval("(org-agenda-next-item 1) (condition-case e (org-agenda-todo) (user-error (cadr e)))"),
                "has changed");
    }

    @Test
    void customCommandsAndBatch() throws IOException {
        TestEditor editor = editor("""
                (setq org-agenda-custom-commands
                      '(("x" . "Mine")
                        ("xw" "Work" ((tags-todo "a" ((org-agenda-overriding-header "A")
                                                      (org-agenda-skip-function '(org-agenda-skip-entry-if 'deadline))))
                                      (alltodo "" ((org-agenda-overriding-header "B") (org-agenda-sorting-strategy '(alpha-up)))))
                         ((org-agenda-block-separator nil) (org-agenda-prefix-format "%b%? e")))))""");
        assertEquals(
                "A\nTODO Late :a:\nB\nTODO Late :a:\nLate->0:20 TODO [#A] Soon :a::\n",
                shown(editor.keys("M-x org-agenda RET x w")));
        has(editor.eval("(with-output-to-string (org-batch-agenda \"a\" org-agenda-span 3))"), "3 days-agenda");
        has(
                editor.eval("(with-output-to-string (org-batch-agenda-csv \"a\"))"),
                "t,Late,past-scheduled,TODO,a,2024-5-1,,Sched. 7x:,,1106,2024-5-8");
    }
}
