package stipple.app.language.ada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

@Tag("real")
class AdaGnatTest extends FileFixture {
    private static final String PLACE = " (list (buffer-name) (line-number-at-pos) (current-column))";

    @BeforeEach
    void writeProgram() throws IOException {
        write(
                "my lib/greet.ads",
                "package Greet is\n   procedure Say;\n   procedure Say (Times : Integer);\nend Greet;\n");
        write("my lib/greet.adb", """
                with Ada.Text_IO;
                package body Greet is
                   procedure Say is
                   begin
                      Ada.Text_IO.Put_Line ("greetings");
                   end Say;
                   procedure Say (Times : Integer) is null;
                end Greet;
                """);
        write(
                "app $(x)/hello.adb",
                "with Greet;\nprocedure Hello is\nbegin\n   Greet.Say (2);\n   Greet.Say;\nend Hello;\n");
        write("app $(x)/hello.adp", "src_dir=../my lib\n");
        run("(setq compilation-ask-about-save nil) (find-file \"app $(x)/hello.adb\")");
    }

    private String outputOf(String command, String buffer) {
        return eval(
                "(save-current-buffer (" + command + ")) (with-current-buffer \"" + buffer
                        + "\" (while (get-buffer-process (current-buffer)) (accept-process-output nil 0.05)) (accept-process-output nil 0.05) (buffer-substring-no-properties 1 (point-max)))");
    }

    private void build() {
        String output = outputOf("ada-set-main-compile-application", "*compilation*");
        assertTrue(output.contains("Compilation finished"), output);
    }

    @Test
    void buildsAndRuns() {
        build();
        assertEquals("\"greetings\n\nProcess run finished\n\"", outputOf("ada-run-application", "*run*"));
    }

    @Test
    void buildsWithAGnatProject() throws IOException {
        write(
                "app $(x)/hello.gpr",
                "project Hello is\nfor Source_Dirs use (\".\", \"../my lib\");\nfor Object_Dir use \"obj\";\nend Hello;\n");
        run("(ada-set-default-project-file \"hello.gpr\")");
        build();
        assertTrue(exists("app $(x)/obj/greet.ali"));
    }

    @Test
    void findsAnErrorInAnotherDirectory() throws IOException {
        write("my lib/greet.adb", read("my lib/greet.adb").replace("Put_Line", "Missing"));
        outputOf("ada-compile-application", "*compilation*");
        check("(next-error) (set-buffer (window-buffer))" + PLACE, "(\"greet.adb\" 5 17)");
    }

    @Test
    void followsCrossReferences() {
        build();
        check("(search-forward \"Say;\") (backward-char 2) (ada-goto-declaration)" + PLACE, "(\"greet.ads\" 2 13)");
        check("(ada-goto-declaration)" + PLACE, "(\"greet.adb\" 3 13)");
        check("(save-excursion (search-forward \"Put_L\") (ada-goto-declaration) (buffer-name))", "\"a-textio.ads\"");
        check(
                "(ada-find-references) (dotimes (i 4) (next-error)) (set-buffer (window-buffer))" + PLACE,
                "(\"hello.adb\" 5 9)");
        check(
                "(insert \"tim\") (ada-complete-identifier) (buffer-substring-no-properties (line-beginning-position) (point))",
                "\"   Greet.Times\"");
    }

    @Test
    void compilesForCrossReferencesIfAllowed() {
        run("(search-forward \"Say\")");
        assertTrue(eval("(ada-goto-declaration)").contains("user-error"));
        check("(setq ada-xref-create-ali t) (ada-goto-declaration)" + PLACE, "(\"greet.ads\" 3 13)");
    }

    @Test
    void compilesASpecThroughItsBody() {
        run("(find-file \"../my lib/greet.ads\")");
        outputOf("ada-compile-current", "*compilation*");
        assertTrue(exists("my lib/greet.o"));
    }

    @Test
    void aWrittenBodyCompiles() throws IOException {
        write("app $(x)/all_kinds.ads", """
                package All_Kinds is
                   function "+" (L, R : Boolean) return Boolean;
                   task type Worker;
                   protected Lock is
                      entry Seize;
                      function Held return Boolean;
                   end Lock;
                   generic
                      with procedure Step;
                   procedure Repeat;
                end All_Kinds;
                """);
        run("(find-file \"all_kinds.ads\") (ada-make-body)");
        String output = outputOf("ada-check-current", "*compilation*");
        assertTrue(output.contains("all_kinds.adb") && output.contains("Compilation finished"), output);
    }
}
