package stipple.app.language.markup;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.language.Corpus;

@Tag("real")
class RealMarkupTest {
    /** The elements, their attributes, and the text with its runs of blanks made one, outside verbatim elements. */
    private static final String HTML_JUDGE = """
        import sys, html.parser
        class Reader(html.parser.HTMLParser):
            verbatim = 0
            def handle_starttag(self, tag, attributes):
                self.verbatim += tag in ("pre", "script", "style", "textarea"); print(tag, attributes)
            def handle_endtag(self, tag):
                self.verbatim -= tag in ("pre", "script", "style", "textarea"); print("/", tag)
            def handle_data(self, text):
                print(ascii(text if self.verbatim else " ".join(("." + text + ".").split())))
        Reader().feed(open(sys.argv[1], encoding="utf-8").read().strip())""";

    @TempDir
    Path folder;

    @Test
    void htmlKeepsItsMeaning() throws IOException {
        Corpus.of("html-mode", "\\.html$", 8, "/usr/share/doc/shared-mime-info", "/usr/share/doc/zlib1g-dev")
                .assertKeepsMeaning(folder, Corpus.program("python3", "-c", HTML_JUDGE));
    }

    @Test
    void latexKeepsItsMeaning() throws IOException {
        String typeset =
                "cd \"${0%/*}\" && latex -interaction=batchmode -output-comment=same \"$0\" >/dev/null && cat \"${0%.tex}.dvi\"";
        Corpus.of("latex-mode", "(sample2e|small2e)\\.tex$", 2, "/usr/share/texlive/texmf-dist/tex/latex/base")
                .assertKeepsMeaning(folder, Corpus.program("sh", "-c", typeset));
    }
}
