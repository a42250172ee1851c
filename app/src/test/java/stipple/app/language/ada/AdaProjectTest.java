package stipple.app.language.ada;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class AdaProjectTest extends FileFixture {
    private String field(String name) {
        return eval("(ada-xref-get-project-field '" + name + ")");
    }

    @Test
    void prefersTheFilesNamesakeThenAnyThenTheDefault() throws IOException {
        String search =
                "(setq ada-prj-default-project-file nil) (ada-xref-get-project-field 'main) ada-prj-default-project-file";
        check("(find-file \"hello.adb\") " + search, "\"DIR/default.adp\"");
        write("other.adp", "");
        check(search, "\"DIR/other.adp\"");
        write("hello.adp", "");
        check(search, "\"DIR/hello.adp\"");
    }

    @Test
    void substitutesVariablesAndQuotesFileNames() throws IOException {
        write(
                "p.adp",
                "# note\r\nbuild_dir=out\r\nsrc_dir=../a b\r\n src_dir = $TOP/c \r\nmain=x;y.adb\r\nown=-O2\r\ncomp_opt=${own} -I${src_dir}\r\nrun_cmd=echo \"${main}\" $HOME\r\n");
        run("(setenv \"TOP\" \"/top\") (find-file \"it's.adb\") (ada-set-default-project-file \"p.adp\")");
        assertEquals("(\"DIR/a b\" \"/top/c\" \"DIR/out\")", field("src_dir"));
        assertEquals("gnatmake -u -c -g DIR/it\\'s.adb -cargs -O2 -IDIR/a\\ b -I/top/c -IDIR/out", command("comp_cmd"));
        assertEquals("echo \"\"x\\;y\"\" $HOME", command("run_cmd"));
    }

    private String command(String name) {
        return toText(editor.lisp.call("ada-xref-get-project-field", name)).replace(directory.toString(), "DIR");
    }

    @Test
    void namesWhatIsWrongWithAProject() throws IOException {
        write("bad.adp", "main=a\nsrc_dir\n");
        write("loop.adp", "comp_opt=${comp_cmd}\n");
        String load =
                "(condition-case e (progn (ada-set-default-project-file \"%s\") (ada-xref-get-project-field 'comp_cmd)) (user-error (cadr e)))";
        check(load.replace("%s", "bad.adp"), "\"DIR/bad.adp:2: Expected NAME=VALUE, not: src_dir\"");
        check(load.replace("%s", "loop.adp"), "\"DIR/loop.adp: comp_opt is defined in terms of itself\"");
    }

    @Test
    void takesDirectoriesFromGnatProjects() throws IOException {
        write("lib/base.gpr", "project Base is for Source_Dirs use (\"src/**\"); end Base;");
        write("lib/src/deep/x.ads", "");
        write("app/app.adp", "ada_project_path=../lib\ngpr_file=app.gpr\n");
        write("app/app.gpr", """
                with "base";
                project App is
                   type Kind is ("fast", "slow");
                   Mode : Kind := external ("NO_SUCH_MODE", "slow");
                   for Main use ("go.adb");
                   case Mode is
                      when "fast" => for Object_Dir use "quick";
                      when others => for Object_Dir use "obj/" & Mode;
                   end case;
                end App;""");
        run("(ada-set-default-project-file \"app/app.adp\")");
        assertEquals("(\"DIR/app\" \"DIR/lib/src\" \"DIR/lib/src/deep\")", field("src_dir"));
        assertEquals("(\"DIR/app\" \"DIR/app/obj/slow\" \"DIR/lib\")", field("obj_dir"));
        assertEquals("\"go\"", field("main"));
        check("(getenv \"ADA_PROJECT_PATH\")", "\"DIR/lib\"");
    }

    @Test
    void theFormSavesWhatDiffersFromTheDefaults() throws IOException {
        write("p.adp", "# mine\ncomp_opt=-O2\n");
        run(
                "(ada-set-default-project-file \"p.adp\") (ada-prj-edit) (search-forward \"\\nmain=\") (insert \"go\") (search-forward \"[sa\") (push-button)");
        assertEquals("# mine\ncomp_opt=-O2\nmain=go\n", read("p.adp"));
        assertEquals("\"go\"", field("main"));
    }
}
