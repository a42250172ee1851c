package stipple.app.language.ada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.ProcessFixture;

class AdaAgreementTest extends ProcessFixture {
    private static final String REFUSED = "ERROR (user-error \"The project's command was not run\")";

    private long version;

    @BeforeEach
    void visit() throws IOException {
        write("hello.adb", "with Ada.Text_IO;\nprocedure Hello is begin Ada.Text_IO.Put_Line (\"hi\"); end Hello;\n");
        run("(setq compilation-ask-about-save nil) (find-file \"hello.adb\")");
    }

    private void change(String name, String text) throws IOException {
        Path file = write(name, text);
        Files.setLastModifiedTime(file, FileTime.fromMillis(++version * 1000));
    }

    private void finish(String command) {
        run("(save-current-buffer (" + command + "))");
        await("(null (process-list))");
    }

    private void assertAsks(String settings, String command, String shown) throws IOException {
        change("hello.adp", settings + "\n");
        check("(setq answer nil questions nil) (" + command + ")", REFUSED);
        assertTrue(eval("questions").contains(shown), eval("questions"));
        check("(process-list)", "nil");
    }

    @Test
    void everyWayToNameAProgramIsShownFirst() throws IOException {
        assertAsks("check_cmd=touch ran", "ada-check-current", "touch ran");
        assertAsks("comp_opt=${own}\nown=; touch ran", "ada-compile-current", "; touch ran");
        assertAsks("link_opt=`touch ran`", "ada-set-main-compile-application", "`touch ran`");
        assertAsks("cross_prefix=./x-", "ada-compile-application", "./x-gnatmake");
        assertAsks("run_cmd=touch ran", "ada-run-application", "touch ran");
        assertAsks("main=script", "ada-run-application", "./script");
        assertAsks("main=hello\nbuild_dir=..", "ada-run-application", "./hello");
        assertAsks("debug_post_cmd=touch ran", "ada-gdb-application", "touch ran");
        assertAsks("remote_machine=localhost", "ada-check-current", "ssh -- localhost");
        run("(setq ada-xref-create-ali t) (search-forward \"Hel\")");
        assertAsks("comp_cmd=touch ran", "ada-goto-declaration", "touch ran");
        change("p.gpr", "project P is package Compiler is for Driver (\"Ada\") use \"./x\"; end Compiler; end P;");
        assertAsks("gpr_file=p.gpr", "ada-check-current", "DIR/p.gpr");
        assertFalse(exists("ran"));
    }

    @Test
    void anAnswerLastsUntilTheCommandChanges() throws IOException {
        change("hello.adp", "check_cmd=echo ${current} >>ran\n");
        finish("ada-check-current");
        finish("ada-check-current");
        check("(length questions)", "1");
        startEditor();
        run("(find-file \"other.adb\")");
        finish("ada-check-current");
        check("questions", "nil");
        assertEquals("hello\nhello\nother\n", read("ran"));
        assertAsks("check_cmd=echo changed >>ran", "ada-check-current", "echo changed");
    }

    @Test
    void aProjectThatWasOnlyFoundLeavesTheEnvironmentAlone() throws IOException {
        change("hello.adp", "ada_project_path=lib\n");
        check("(ada-xref-get-project-field 'main) (getenv \"ADA_PROJECT_PATH\")", "nil");
    }

    @Test
    void valuesThatKeepDoublingAreRefused() throws IOException {
        StringBuilder doubling = new StringBuilder("check_cmd=${v60}\nv0=xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n");
        for (int i = 1; i <= 60; i++) doubling.append("v%d=${v%d}${v%d}\n".formatted(i, i - 1, i - 1));
        change("hello.adp", doubling.toString());
        assertTrue(eval("(ada-check-current)").contains("is too long"));
        change("p.gpr", "project P is A := \"x\"; " + "A := A & A; ".repeat(60) + "end P;");
        assertTrue(eval("(ada-set-default-project-file \"p.gpr\")").contains("is too long"));
    }

    @Test
    @Tag("real")
    void aGnatProjectsProgramRunsFromWhereItIsBuilt() throws IOException {
        assertBuildsAndRuns("for Object_Dir use \"obj\";", "obj/hello");
        assertBuildsAndRuns("for Object_Dir use \"obj\"; for Exec_Dir use \"my bin\";", "my bin/hello");
        assertBuildsAndRuns(
                "for Exec_Dir use \"bin\"; package Builder is for Executable (\"hello.adb\") use \"Tool\"; end Builder;",
                "bin/Tool");
        check("questions", "nil");
    }

    private void assertBuildsAndRuns(String attributes, String program) throws IOException {
        change("p.gpr", "project P is for Main use (\"hello.adb\"); " + attributes + " end P;");
        run("(ada-set-default-project-file \"p.gpr\")");
        finish("ada-compile-application");
        assertTrue(exists(program), eval("(with-current-buffer \"*compilation*\" (buffer-string))"));
        finish("ada-run-application");
        check("(with-current-buffer \"*run*\" (buffer-substring-no-properties 1 4))", "\"hi\n\"");
    }
}
