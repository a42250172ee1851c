package stipple.app.writing.org.export;

import static stipple.core.buffer.properties.TextProperties_Calls.invisibleP;
import static stipple.core.edit.fill.FillCommands_Calls.fillRegion;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.EntryData;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Rope;

/** Turns Org text into another format. */
@Feature("ox")
final class Exporter {
    /** Functions run in a copy of the text, with the format's name, before files are included. */
    @Defvar
    static final String BEFORE_PROCESSING = "org-export-before-processing-hook";

    /** Functions run in a copy of the text, with the format's name, once macros are expanded. */
    @Defvar
    static final String BEFORE_PARSING = "org-export-before-parsing-hook";

    /** Functions that may change the result. Each gets it, the format's name and the caller's options. */
    @Defvar
    static final String FINAL_FILTERS = "org-export-filter-final-output-functions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgDocuments documents;
    private final OrgText text;

    Exporter(Lisp lisp, Buffers buffers, OrgDocuments documents, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.documents = documents;
        this.text = text;
    }

    /** Return this buffer in the format BACKEND: `html', `md', `ascii' or `latex'. An active region is exported alone. SUBTREEP takes the subtree at point, VISIBLE-ONLY skips what is folded, BODY-ONLY leaves out what surrounds the text, and EXT-PLIST has options such as :with-toc. */
    @Defun
    String orgExportAs(Symbol backend, @Opt boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        Buffer buffer = text.buffer();
        OrgDocument whole = documents.parse(buffer.rope());
        long from = buffer.begin();
        long to = buffer.end();
        if (useRegionP(lisp)) {
            from = regionBeginning(lisp);
            to = regionEnd(lisp);
        } else if (subtreep) {
            from = whole.data(text.heading()).end();
            to = whole.subtreeEnd(text.heading());
        }
        String part = visibleOnly ? visible(whole, from, to) : whole.text(from, to);
        return export(
                backend,
                settingsOutside(whole, from, to) + part,
                whole,
                subtreep ? subtreeKeywords() : Map.of(),
                bodyOnly,
                extPlist);
    }

    /** Return the Org text STRING in the format BACKEND. See `org-export-as' for BODY-ONLY and EXT-PLIST. */
    @Defun
    String orgExportStringAs(String string, Symbol backend, @Opt boolean bodyOnly, Object extPlist) {
        return export(backend, string, documents.parse(Rope.of("")), Map.of(), bodyOnly, extPlist);
    }

    Map<String, String> subtreeKeywords() {
        Map<String, String> keywords =
                new HashMap<>(Map.of("TITLE", text.headline().title()));
        for (EntryData.Property property : text.document().data(text.heading()).properties()) {
            String name = property.name().toUpperCase(Locale.ROOT);
            if (name.startsWith("EXPORT_")) keywords.put(name.substring("EXPORT_".length()), property.value());
        }
        return keywords;
    }

    /** A part is exported with the settings of the whole. */
    private static String settingsOutside(OrgDocument whole, long from, long to) {
        StringBuilder lines = new StringBuilder();
        for (long line : whole.keywordLines(1, whole.end()))
            if ((line < from || line >= to)
                    && whole.line(line).matches("(?i)\\s*#\\+(?:" + Includes.SETTINGS + "|SETUPFILE):.*")
                    && whole.rawBlockAt(line) == null)
                lines.append(whole.line(line)).append('\n');
        return lines.toString();
    }

    private String visible(OrgDocument whole, long from, long to) {
        StringBuilder lines = new StringBuilder();
        for (long line = from; line < to; line = whole.nextLine(line))
            if (line == from || invisibleP(lisp, line - 1) == NIL)
                lines.append(whole.text(line, Math.min(to, whole.nextLine(line))));
        return lines.toString();
    }

    private String export(
            Symbol format,
            String source,
            OrgDocument whole,
            Map<String, String> overrides,
            boolean bodyOnly,
            Object plist) {
        if (!symbolName(format).matches("html|md|ascii|latex"))
            throw LispError.userError("Unknown \"" + symbolName(format) + "\" back-end: Aborting export");
        String folder = expandFileName(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        String included = new Includes(lisp, buffers, documents, folder)
                .expand(Backend.ended(hooked(BEFORE_PROCESSING, source, format)), folder);
        Macros macros = new Macros(lisp, documents.parse(Rope.of(included)), Objects.toString(text.fileName(), ""));
        OrgDocument document = documents.parse(Rope.of(hooked(BEFORE_PARSING, macros.expandAll(), format)));
        ExportTree tree = new ExportTree(
                lisp, document, whole, new ExportOptions(lisp, plist, document.keywords(), overrides), macros);
        Backend backend = switch (symbolName(format)) {
            case "html" -> new HtmlBackend(tree);
            case "md" -> new MarkdownBackend(tree);
            case "latex" -> new LatexBackend(tree);
            default -> new TextBackend(tree, this::fill);
        };
        Object result = LispString.of(backend.document(bodyOnly));
        for (Object filter : toList(lisp.value(FINAL_FILTERS)))
            if (lisp.funcall(filter, result, format, plist) instanceof LispString changed) result = changed;
        return toText(result);
    }

    private String hooked(String hook, String source, Symbol format) {
        return !lisp.isTrue(hook)
                ? source
                : edited(source, () -> {
                    text.startMode();
                    lisp.runHook(hook, format);
                });
    }

    private String fill(String paragraph, int width) {
        if (paragraph.indexOf('\n') < 0 && OrgText.width(paragraph) <= width) return paragraph;
        return edited(paragraph, () -> {
            lisp.setLocal("fill-column", (long) width);
            lisp.setLocal("indent-tabs-mode", NIL);
            fillRegion(lisp, 1L, text.buffer().end());
        });
    }

    private String edited(String source, Runnable edit) {
        Buffer scratch = buffers.generate(" *Org export*");
        try (Restore selected = buffers.select(scratch)) {
            scratch.insert(source);
            scratch.setPoint(1);
            edit.run();
            return scratch.rope().toString();
        } finally {
            buffers.discard(scratch);
        }
    }
}
