package stipple.app.reading.info;

import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Makes Stipple's manual from the README and the pages that are installed with it: a node for each, and an index. */
@Feature("info")
final class OwnManual {
    static final String NAME = "stipple";
    private static final String FRONT_PAGE = "README";
    private static final String INDEX = "Index";
    private static final int LONGEST_TERM = 50;

    /** The pages that list everything, and so come last in the index. */
    private static final List<String> REFERENCE = List.of("keys", "functions", "ignored");

    private final Lisp lisp;
    private final InfoFiles infoFiles;
    private final FileNames names;
    private @Nullable Manual manual;
    private String madeFrom = "";

    OwnManual(Lisp lisp, InfoFiles infoFiles, FileNames names) {
        this.lisp = lisp;
        this.infoFiles = infoFiles;
        this.names = names;
    }

    /** The directory with the README.md and the docs/ that Stipple's manual is made from. */
    @Defvar(name = "Info-stipple-manual-directory")
    static @Nullable String manualDirectory() {
        String home = System.getProperty("stipple.home");
        return home == null ? null : home + "/share/doc/stipple/";
    }

    Manual get() {
        Object given = lisp.value("Info-stipple-manual-directory");
        String folder = given == NIL ? null : FileNames.fileNameAsDirectory(names.expand(toText(given)));
        if (folder == null || !fileExistsP(lisp, folder + FRONT_PAGE + ".md"))
            throw LispError.userError("Stipple's manual is not installed; see ‘Info-stipple-manual-directory’");
        if (manual == null || !madeFrom.equals(folder)) manual = make(folder);
        madeFrom = folder;
        return manual;
    }

    private Manual make(String folder) {
        String front = infoFiles.text(folder + FRONT_PAGE + ".md");
        List<String> pages = new ArrayList<>();
        for (String file : directoryFiles(lisp, folder + "docs"))
            if (file.endsWith(".md")) pages.add(FileNames.fileNameSansExtension(file));
        // The README's table has the order of reading. A page that it lacks comes last.
        pages.sort(
                Comparator.comparingLong(page -> Integer.toUnsignedLong(front.lastIndexOf("(docs/" + page + ".md)"))));
        pages.add(0, FRONT_PAGE);
        Map<String, MarkdownPage> laidOut = new LinkedHashMap<>();
        for (int i = 0; i < pages.size(); i++) {
            lisp.pollQuit();
            String page = pages.get(i);
            String firstLine =
                    firstLine(page, i + 1 < pages.size() ? pages.get(i + 1) : INDEX, i == 0 ? "Top" : pages.get(i - 1));
            laidOut.put(
                    page,
                    new MarkdownPage(
                            page, firstLine, i == 0 ? front : infoFiles.text(folder + "docs/" + page + ".md")));
        }
        Manual made = new Manual(NAME);
        made.add(top(laidOut));
        laidOut.forEach((name, page) -> {
            InfoNode node = new InfoNode(name, page.text.toString(), false, page.spans);
            made.add(node);
            for (MarkdownPage.Mention heading : page.headings)
                made.anchor(
                        name + "#"
                                + heading.text()
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\p{L}\\d _-]", "")
                                        .replace(' ', '-'),
                        node,
                        heading.line());
        });
        made.add(index(laidOut, pages.get(pages.size() - 1)));
        return made;
    }

    private static String firstLine(String node, @Nullable String next, String previous) {
        return "File: stipple,  Node: " + node + (next == null ? "" : ",  Next: " + next) + ",  Prev: " + previous
                + ",  Up: Top";
    }

    private static InfoNode top(Map<String, MarkdownPage> pages) {
        StringBuilder text = new StringBuilder("""
                File: stipple,  Node: Top,  Next: README,  Up: (dir)

                The Stipple manual
                ******************

                RET or a click follows a link, SPC reads on, l goes back, i looks in the index,
                s searches and q leaves.

                * Menu:

                """);
        pages.forEach((name, page) -> text.append(String.format(
                "* %-24s %s\n",
                name + "::", page.headings.isEmpty() ? "" : page.headings.get(0).text())));
        return new InfoNode(
                "Top", text + String.format("* %-24s Topics, keys and commands\n", INDEX + "::"), false, null);
    }

    private static InfoNode index(Map<String, MarkdownPage> pages, String previous) {
        List<Span> entries = new ArrayList<>();
        pages.forEach((name, page) -> {
            Set<String> seen = new HashSet<>();
            Stream.concat(page.headings.stream(), page.terms.stream()).forEach(mention -> {
                String term = mention.text().replaceFirst("^M-x (?=.)", "").replaceFirst("^\\(([^ ()]+)[ )].*", "$1");
                if (!term.isEmpty() && term.length() <= LONGEST_TERM && seen.add(term))
                    entries.add(new Span(0, 0, Span.Kind.MENU, term, name, mention.line() + 1));
            });
        });
        entries.sort(Comparator.comparing(Span::label, String.CASE_INSENSITIVE_ORDER)
                .thenComparingInt(entry -> REFERENCE.indexOf(entry.target())));
        StringBuilder text = new StringBuilder(firstLine(INDEX, null, previous) + "\n\n* Menu:\n\n");
        List<Span> spans = new ArrayList<>();
        for (Span entry : entries) {
            int start = text.append("* ").length();
            spans.add(new Span(
                    start,
                    text.append(entry.label()).length(),
                    entry.kind(),
                    entry.label(),
                    entry.target(),
                    entry.line()));
            text.append(':')
                    .append(" ".repeat(LONGEST_TERM + 1 - entry.label().length()))
                    .append(entry.target())
                    .append(".\n");
        }
        return new InfoNode(INDEX, text.toString(), true, spans);
    }
}
