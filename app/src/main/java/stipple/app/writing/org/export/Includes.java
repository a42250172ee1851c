package stipple.app.writing.org.export;

import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Replaces #+INCLUDE and #+SETUPFILE lines with what they name. */
final class Includes {
    /** The keywords that hold for a whole document. */
    static final String SETTINGS =
            "(?:HTML|LATEX)_[A-Z_]+|[A-Z_]*(?:TITLE|TAGS|TODO)|AUTHOR|DATE|EMAIL|LANGUAGE|OPTIONS|MACRO|LINK|PROPERTY";

    private static final Pattern LINE =
            Pattern.compile("(?i)([ \\t]*)#\\+(INCLUDE|SETUPFILE):[ \\t]*(?:\"([^\"]+)\"|(\\S+))(.*)");
    private static final Pattern RANGE = Pattern.compile(":lines +\"(\\d{0,9})-(\\d{0,9})\"");
    private static final Pattern LEVEL = Pattern.compile(":minlevel +(\\d\\d?)");
    private static final Pattern STARS = Pattern.compile("(?md)^\\*+(?= )");
    private static final Pattern DEFINITION = Pattern.compile("(?md)^\\[fn:([-\\w]+)]");
    private static final int MOST = 2000;

    private final Set<String> open = new HashSet<>();
    private int count;
    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgDocuments documents;
    private final String folder;

    Includes(Lisp lisp, Buffers buffers, OrgDocuments documents, String folder) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.documents = documents;
        this.folder = folder;
    }

    String expand(String text, String directory) {
        OrgDocument document = documents.parse(Rope.of(text));
        StringBuilder result = new StringBuilder();
        long done = 1;
        for (long line : document.keywordLines(1, document.end())) {
            Matcher match = LINE.matcher(document.line(line));
            if (!match.matches() || document.rawBlockAt(line) != null || isCommented(document, line)) continue;
            result.append(document.text(done, line)).append(included(match, directory, document.level(line)));
            Macros.checkGrowth(result.length() - text.length());
            done = document.nextLine(line);
        }
        return result + document.text(done, document.end());
    }

    static boolean isCommented(OrgDocument document, long position) {
        return document.lineage(document.headingAt(position)).stream()
                .anyMatch(each -> document.headline(each).commented());
    }

    private String included(Matcher line, String directory, int level) {
        String[] name = Objects.requireNonNullElse(line.group(3), line.group(4)).split("::", 2);
        boolean isSetup = line.group(2).equalsIgnoreCase("SETUPFILE");
        if (name[0].matches("\\w+://.*"))
            throw LispError.userError("Export fetches nothing from the network: " + name[0]);
        String file = expandFileNameWithin(lisp, name[0], directory);
        String arguments = line.group(5).strip();
        Permission.requireWithin(lisp, file, folder, "Include");
        if (!fileRegularP(lisp, file)) throw LispError.userError("Cannot include file " + file);
        if (++count > MOST) throw LispError.userError("More than " + MOST + " files are included");
        String text = read(file);
        if (name.length > 1) text = part(text, name[1], arguments.matches(".*:only-contents +(?!nil).*"));
        text = Backend.ended(lines(text, RANGE.matcher(arguments)));
        String block = arguments
                .replaceAll(":(?:lines|minlevel|only-contents) +\\S+", "")
                .strip();
        if (!block.isEmpty() && !block.startsWith(":")) {
            if (block.matches("(?i)(?:src|example|export)\\b.*"))
                text = text.replaceAll("(?md)^([ \\t]*)(,*(?:\\*|#\\+))", "$1,$2");
            return ("#+begin_" + block + "\n" + text + "#+end_" + block.split(" ", 2)[0] + "\n")
                    .replaceAll("(?md)^(?=.)", line.group(1));
        }
        String key = file + "::" + name[name.length - 1] + arguments;
        if (!open.add(key) || open.size() > 50) throw LispError.userError("Recursive file inclusion: " + file);
        text = expand(ownFootnotes(text), Objects.toString(FileNames.fileNameDirectory(file), directory));
        open.remove(key);
        if (isSetup) return settings(text);
        Matcher least = LEVEL.matcher(arguments);
        return atLevel(text, least.find() ? Math.max(1, Integer.parseInt(least.group(1))) : level + 1)
                .replaceAll("(?md)^(?!\\*+ |\\[fn:)(?=.)", line.group(1));
    }

    private String read(String file) {
        Buffer scratch = buffers.generate(" *Org include*");
        try (Restore selected = buffers.select(scratch)) {
            insertFileContents(lisp, file);
            return scratch.text(1, scratch.end());
        } finally {
            buffers.discard(scratch);
        }
    }

    private String settings(String text) {
        StringBuilder lines = new StringBuilder();
        documents.parse(Rope.of(text)).keywords().forEach((key, values) -> {
            if (key.matches(SETTINGS)) values.forEach(value -> lines.append("#+" + key + ": " + value + "\n"));
        });
        return lines.toString();
    }

    private String part(String text, String search, boolean onlyContents) {
        OrgDocument document = documents.parse(Rope.of(text));
        for (long heading : document.headings())
            if (search.equals("#" + document.data(heading).property("CUSTOM_ID"))
                    || search.replaceFirst("^\\*", "")
                            .equals(document.headline(heading).title()))
                return document.text(
                        onlyContents ? document.data(heading).end() : heading, document.subtreeEnd(heading));
        for (long line : document.keywordLines(1, document.end())) {
            OrgNode node = document.elementAt(line);
            if (search.equals(node.string("name")))
                return onlyContents && node.contentsBegin() > 0
                        ? document.text(node.contentsBegin(), node.contentsEnd())
                        : document.text(node.begin(), node.bodyEnd());
        }
        throw LispError.userError("No match in the included file for " + search);
    }

    /** The range leaves out its last line. */
    private static String lines(String text, Matcher range) {
        if (!range.find()) return text;
        long first = range.group(1).isEmpty() ? 1 : Math.max(1, Long.parseLong(range.group(1)));
        long end = range.group(2).isEmpty() ? Long.MAX_VALUE : Long.parseLong(range.group(2));
        return text.lines().skip(first - 1).limit(Math.max(0, end - first)).collect(Collectors.joining("\n"));
    }

    /** Two files may both have a footnote 1. */
    private String ownFootnotes(String text) {
        String renamed = text;
        for (Matcher match = DEFINITION.matcher(text); match.find(); )
            renamed = renamed.replace(match.group(), "[fn:-" + count + "-" + match.group(1) + "]");
        return renamed;
    }

    private static String atLevel(String text, int level) {
        int top = STARS.matcher(text)
                .results()
                .mapToInt(stars -> stars.group().length())
                .min()
                .orElse(level);
        return STARS.matcher(text).replaceAll(stars -> "*".repeat(stars.group().length() - top + level));
    }
}
