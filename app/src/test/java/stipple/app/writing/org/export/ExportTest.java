package stipple.app.writing.org.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class ExportTest {
    private static final String HOSTILE = """
            #+TITLE: </title><script>x</script> 100% & $
            * <script>x</script> 50% #1 {a} [[https://example.org/a%20b#c"d][l]] =a_b}=[fn:1] :t_u:
            :PROPERTIES:
            :CUSTOM_ID: a"><script>
            :END:
            <script>x</script> &amp; [a](b) ![i](j) `c` ~ ^ \\\\ } { % # C:\\Users\\me 中 😀 α << >>\\\\
            [x] ~a`b<script>~ [[file:javascript:alert(1)][j]] [[elisp:(x)][e]]
            > not a quote
            ===
            - [a] <script>x</script>
              - b
                - c
                  - d
                    - e
            #+begin_src sh"><script>
            \\end{verbatim} } </pre><script>x</script>
            #+end_src
            | [a] & <script> | % |
            | * b | _ |
            #+begin_verse
            [a] <script>

            *b
            #+end_verse
            [fn:1] 5% <script>
            : code %
            """;
    private static final String WHOLE = """
            #+TITLE: T
            #+AUTHOR: Ann
            #+OPTIONS: H:1 pri:t ^:{} ':t
            #+MACRO: hi Hello $1
            {{{hi(you)}}} {{{n}}}{{{n}}} "a_b" c^{d}[fn:1] [[*Two]] [[tbl][it]] \\alpha $x$
            * TODO [#A] One
            #+CAPTION: Cap
            #+NAME: tbl
            | a | 1 |

            #+begin_src sh -n :exports both
            ls
            #+end_src

            #+RESULTS:
            : kept
            #+CAPTION: Pic
            [[file:p.png]]
            ** Two
            [fn:1] Note.
            """;

    @TempDir
    Path folder;

    private String export(TestEditor editor, String text, String format) {
        editor.lisp.set("source", stipple.core.lisp.value.LispString.of(text));
        editor.eval(
                "(setq result (condition-case e (org-export-string-as source '" + format + ") (user-error (cadr e))))");
        return editor.lisp.textValue("result");
    }

    private static void has(String text, String... parts) {
        for (String part : parts) assertTrue(text.contains(part), part + " is not in\n" + text);
    }

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.lisp(folder, "org-export");
    }

    @Test
    void wholeDocuments() {
        TestEditor editor = new TestEditor(folder);
        has(
                export(editor, WHOLE, "html"),
                "<title>T</title>",
                "Hello you 12 “a_b” c<sup>d</sup>",
                ">1.1</a>",
                "Table 1:</span> Cap",
                "1  ls",
                "kept",
                "<img src=\"p.png\"",
                "href=\"#fnr.1\"",
                "Table of Contents");
        has(
                export(editor, WHOLE, "md"),
                "1.  [One](#org",
                "# TODO [#A] One",
                "![img](p.png \"Pic\")",
                "1.  <a id=",
                "</sup> Note.");
        has(
                export(editor, WHOLE, "ascii"),
                "1. TODO (#A) One\n",
                "c^{d}[1] 1.1 [it] alpha $x$",
                "* 1.1 Two",
                "[1] Note.");
        has(
                export(editor, WHOLE, "latex"),
                "\\title{T}",
                "\\footnote{Note.}",
                "\\(\\alpha\\) \\(x\\)",
                "\\begin{tabular}{lr}\na & 1\\\\",
                "\\item Two");
        for (String format : List.of("html", "latex"))
            assertFalse(
                    export(editor, HOSTILE, format).matches("(?s).*(?:\"javascript:|\\\\Users.*\\\\end\\{document).*"));
        assertFalse(export(editor, HOSTILE, "html").contains("<script"));
    }

    @Test
    void nothingRunsOrIsReadFromOutsideWithoutAYes() throws IOException {
        Path inside = Files.createDirectory(folder.resolve("in"));
        Files.createSymbolicLink(inside.resolve("link"), Files.writeString(folder.resolve("outside"), "far\n"));
        Files.writeString(inside.resolve("part.org"), "* A\none\n* B\ntwo\n");
        Files.writeString(inside.resolve("loop.org"), "#+INCLUDE: loop.org\n");
        TestEditor editor = new TestEditor(inside);
        editor.eval("(setq answer nil) (defalias 'yes-or-no-p (lambda (_) answer))");
        String macro = "#+MACRO: m (eval (upcase $1))\n{{{m(x)}}}";
        for (String row : List.of(
                "#+INCLUDE: ../outside = outside the document's folder",
                "#+INCLUDE: link = outside the",
                "#+SETUPFILE: link = outside the",
                "* T\n#+INCLUDE: \"part.org::*B\" = ## B\n\ntwo",
                "#+INCLUDE: part.org example :lines \"2-3\" =     one\n\n",
                "#+INCLUDE: loop.org = Recursive",
                "#+MACRO: m {{{m}}}\n{{{m}}} = Circular",
                "[[nowhere]] = Unable to resolve",
                "#+OPTIONS: toc:[ = Cannot understand toc:[",
                macro + " = {{{m(x)}}}")) {
            String[] parts = row.split(" = ", 2);
            has(export(editor, parts[0], "md"), parts[1]);
        }
        editor.eval("(setq answer t)");
        assertEquals("X\nfar\n\n", export(editor, macro + "\n#+INCLUDE: link", "md"));
    }

    @Test
    void theDispatcherWritesFilesAndBuffers() throws IOException {
        Files.writeString(folder.resolve("d.org"), "#+OPTIONS: toc:nil\n* A\na[fn:1]\n* B\nb\n\n[fn:1] Note\n");
        TestEditor editor = new TestEditor(folder);
        editor.eval("(find-file \"d.org\")");
        editor.keys("C-c C-e t u C-c C-e h h C-c C-e l l");
        has(Files.readString(folder.resolve("d.txt")), "1 A\n═══");
        has(Files.readString(folder.resolve("d.html")), "</html>");
        has(Files.readString(folder.resolve("d.tex")), "\\section{B}");
        String subtree = editor.keys("C-n C-c C-e C-s m M").buffer().rope().toString();
        has(subtree, "Note");
        assertFalse(subtree.contains("# B"));
    }

    private String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    @Test
    @Tag("real")
    void otherProgramsReadHostileTextAsText() throws IOException, InterruptedException {
        TestEditor editor = new TestEditor(folder);
        for (String format : List.of("html", "md", "latex"))
            Files.writeString(folder.resolve("h." + format), export(editor, HOSTILE, format));
        run("tidy", "-q", "-e", "h.html");
        String html = run("cmark", "--unsafe", "h.md");
        for (String markup : List.of("<script", "<img", "<blockquote", "href=\"b\"", "\"javascript:"))
            assertFalse(html.contains(markup), markup + html);
        has(html, "&amp;amp;", "[a](b)", "`c`");
        run("pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "-draftmode", "h.latex");
    }
}
