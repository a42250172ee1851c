package stipple.app.language;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files from Debian's packages, judged by their languages' own tools. CORPUS_FILES, JAVA_CORPUS and YAML_CORPUS ask for others. */
@Tag("real")
class RealFilesTest {
    private static final int FILES = Integer.parseInt(System.getenv().getOrDefault("CORPUS_FILES", "12"));

    @TempDir
    Path folder;

    private void check(Corpus corpus, Corpus.Judge judge) throws IOException {
        corpus.assertKeepsMeaning(folder, judge);
        corpus.assertHardlyChanges();
    }

    /** The preprocessor drops the comments; what is left must be the same but for indentation. */
    private static Corpus.Judge withoutComments(String language) {
        Corpus.Judge gcc = Corpus.program("gcc", "-w", "-fpreprocessed", "-dD", "-E", "-P", "-x", language);
        return file -> {
            String code = gcc.meaning(file);
            return code == null ? null : code.replaceAll("\\s*\n\\s*", "\n").strip();
        };
    }

    @Test
    void c() throws IOException {
        check(
                Corpus.of(
                        "c-mode",
                        "zlib1g-dev/examples/.*\\.c$|include/linux/\\w+\\.h$",
                        3 * FILES,
                        "/usr/share/doc",
                        "/usr/include"),
                withoutComments("c"));
    }

    @Test
    void cPlusPlus() throws IOException {
        check(Corpus.of("c++-mode", "/src/.*\\.(cc|h)$", FILES, "/usr/src/googletest"), withoutComments("c++"));
    }

    @Test
    void python() throws IOException {
        check(
                Corpus.of("python-mode", "\\.py$", FILES, pythonLibrary()),
                Corpus.program("/usr/bin/python3", "-c", """
                import ast, sys
                tree = ast.parse(open(sys.argv[1], 'rb').read())
                for node in ast.walk(tree):
                    if isinstance(node, ast.Expr) and isinstance(getattr(node.value, 'value', 0), str):
                        node.value.value = ' '.join(node.value.value.split())
                print(ascii(ast.dump(tree)))"""));
    }

    private String pythonLibrary() throws IOException {
        Corpus.Judge python =
                Corpus.program("/usr/bin/python3", "-c", "import os; print(os.path.dirname(os.__file__))");
        return Objects.requireNonNull(python.meaning(folder)).strip();
    }

    @Test
    void java() throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            String sources = Files.isDirectory(Path.of("app")) ? "app/src/main" : "src/main";
            check(
                    Corpus.of("java-mode", "\\.java$", FILES, System.getenv().getOrDefault("JAVA_CORPUS", sources)),
                    file -> {
                        JavacTask task = (JavacTask)
                                javac.getTask(null, files, any -> {}, null, null, files.getJavaFileObjects(file));
                        return task.parse().iterator().next().getTypeDecls().toString();
                    });
        }
    }

    @Test
    void yaml() throws IOException {
        check(
                Corpus.of(
                        "yaml-mode",
                        "\\.ya?ml$",
                        FILES,
                        System.getenv().getOrDefault("YAML_CORPUS", "/usr/share/doc/python3-yaml")),
                Corpus.program(
                        "/usr/bin/python3",
                        "-c",
                        "import sys, yaml; print(ascii(list(yaml.parse(open(sys.argv[1], 'rb')))))"));
    }

    @Test
    void shell() throws IOException {
        Corpus.of(
                        "sh-mode",
                        "/git-(?:sh-|merge|sub|filter|web|difftool|request|quilt)[\\w-]*$",
                        FILES,
                        "/usr/lib/git-core")
                .assertHardlyChanges();
        Corpus.of("sh-mode", "\\.(postinst|prerm|postrm)$", 3 * FILES, "/var/lib/dpkg/info")
                .assertKeepsMeaning(folder, Corpus.program("bash", "--pretty-print"));
    }

    @Test
    void json() throws IOException {
        check(
                Corpus.of("json-mode", "\\.json$", FILES, "/usr/share/iso-codes"),
                Corpus.program("/usr/bin/python3", "-m", "json.tool"));
    }

    @Test
    void xml() throws IOException {
        check(
                Corpus.of("nxml-mode", "\\.xml$", FILES, "/usr/share/mime"),
                Corpus.program("/usr/bin/python3", "-c", """
                import sys, xml.etree.ElementTree as tree
                print(ascii(tree.canonicalize(from_file=sys.argv[1], strip_text=True)))"""));
    }

    @Test
    void makefiles() throws IOException {
        Corpus.Judge make =
                Corpus.program("sh", "-c", "make -pqRr -f \"$0\" 2>&1 | grep -v '^#' | sed 's/:[0-9]*:/:/' | sort");
        check(Corpus.of("makefile-mode", "\\.mk$", FILES, "/usr/share/dpkg"), make);
    }

    @Test
    void markdown() throws IOException {
        check(Corpus.of("markdown-mode", "\\.md$", FILES, "/usr/share/doc"), rendered());
    }

    static Corpus.Judge rendered() {
        Corpus.Judge cmark = Corpus.program("cmark", "--unsafe");
        return file -> Objects.requireNonNull(cmark.meaning(file)).replaceAll("(?s)(<pre>.*?</pre>)|\\s+", "$1 ");
    }
}
