package stipple.app.writing.org.export;

import static stipple.app.kit.links.BrowseUrl_Calls.browseUrlOfFile;
import static stipple.app.writing.org.export.Exporter_Calls.orgExportAs;
import static stipple.app.writing.org.export.Exporter_Calls.orgExportStringAs;
import static stipple.app.writing.org.export.HtmlCommands_Calls.orgHtmlExportAsHtml;
import static stipple.app.writing.org.export.HtmlCommands_Calls.orgHtmlExportToHtml;
import static stipple.app.writing.org.export.LatexCommands_Calls.orgLatexExportAsLatex;
import static stipple.app.writing.org.export.LatexCommands_Calls.orgLatexExportToLatex;
import static stipple.app.writing.org.export.MarkdownCommands_Calls.orgMdExportAsMarkdown;
import static stipple.app.writing.org.export.MarkdownCommands_Calls.orgMdExportToMarkdown;
import static stipple.app.writing.org.export.TextCommands_Calls.orgAsciiExportAsAscii;
import static stipple.app.writing.org.export.TextCommands_Calls.orgAsciiExportToAscii;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Puts an export in a buffer or a file, and asks which. */
@Feature("ox")
final class ExportTargets {
    /** Non-nil shows the buffer that an export is put in. */
    @Defvar("t")
    static final String SHOW = "org-export-show-temporary-export-buffer";

    /** What the dispatcher exports at first: `buffer' or `subtree'. */
    @Defvar("buffer")
    static final String SCOPE = "org-export-initial-scope";

    /** Non-nil starts the dispatcher with only the body chosen. */
    @Defvar
    static final String BODY_ONLY = "org-export-body-only";

    /** Non-nil starts the dispatcher with only visible text chosen. */
    @Defvar
    static final String VISIBLE_ONLY = "org-export-visible-only";

    private static final String SWITCHES = "\u0002\u0013\u0016";

    private String lastChoice = "";
    private final boolean[] switches = new boolean[SWITCHES.length()];
    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final Exporter exporter;
    private final QuickKeys keys;

    ExportTargets(Lisp lisp, Buffers buffers, OrgText text, Exporter exporter, QuickKeys keys) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.exporter = exporter;
        this.keys = keys;
    }

    private String exported(
            Symbol backend, boolean async, boolean subtreep, boolean visibleOnly, boolean bodyOnly, Object extPlist) {
        if (async) throw LispError.userError("There is no export in the background; use --batch for that");
        return orgExportAs(lisp, backend, subtreep, visibleOnly, bodyOnly, extPlist);
    }

    /** Export by BACKEND into BUFFER, call POST-PROCESS there, and return the buffer. ASYNC must be nil; see `org-export-as' for SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Defun
    Buffer orgExportToBuffer(
            Symbol backend,
            String buffer,
            @Opt boolean async,
            boolean subtreep,
            boolean visibleOnly,
            boolean bodyOnly,
            Object extPlist,
            Object postProcess) {
        String result = exported(backend, async, subtreep, visibleOnly, bodyOnly, extPlist);
        Buffer target = buffers.getOrCreate(buffer);
        try (Restore selected = buffers.select(target)) {
            eraseBuffer(lisp);
            target.insert(result);
            target.setPoint(1);
            if (lisp.isFunction(postProcess)) lisp.funcall(postProcess);
        }
        if (lisp.isTrue(SHOW)) switchToBufferOtherWindow(lisp, target);
        return target;
    }

    /** Export by BACKEND into FILE, and return its name, or what POST-PROCESS makes of that. ASYNC must be nil; see `org-export-as' for SUBTREEP, VISIBLE-ONLY, BODY-ONLY and EXT-PLIST. */
    @Defun
    Object orgExportToFile(
            Symbol backend,
            String file,
            @Opt boolean async,
            boolean subtreep,
            boolean visibleOnly,
            boolean bodyOnly,
            Object extPlist,
            Object postProcess) {
        String result = Backend.ended(exported(backend, async, subtreep, visibleOnly, bodyOnly, extPlist));
        try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8"))) {
            writeRegion(lisp, LispString.of(result), NIL, file);
        }
        return lisp.isFunction(postProcess) ? lisp.funcall(postProcess, LispString.of(file)) : LispString.of(file);
    }

    /** Return the file to export to, ending in EXTENSION: by #+EXPORT_FILE_NAME, or with SUBTREEP that property, or else by this file's name. It is put in PUB-DIR if that is given. A name outside the document's folder needs a yes. */
    @Defun
    String orgExportOutputFileName(String extension, @Opt boolean subtreep, @Nullable String pubDir) {
        String own = text.fileName();
        String name = subtreep ? exporter.subtreeKeywords().get("FILE_NAME") : null;
        if (name == null)
            name = text.document().keywords().getOrDefault("EXPORT_FILE_NAME", List.of()).stream()
                    .findFirst()
                    .orElse(null);
        boolean isChosen = name == null && own == null;
        if (name == null)
            name = own != null ? FileNames.fileNameNondirectory(own) : toText(readFileName(lisp, "Output file: "));
        String file = FileNames.fileNameSansExtension(name) + extension;
        if (pubDir != null) return expandFileName(lisp, "./" + FileNames.fileNameNondirectory(file), pubDir);
        if (isChosen) return file;
        String folder = expandFileName(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        String full = expandFileNameWithin(lisp, file, folder);
        Permission.requireWithin(lisp, full, folder, "Write");
        return full.equals(own) ? full + extension : full.equals(folder + file) ? file : full;
    }

    Buffer toBuffer(
            String backend,
            String mode,
            boolean async,
            boolean subtreep,
            boolean visibleOnly,
            boolean bodyOnly,
            Object extPlist) {
        return ExportTargets_Calls.orgExportToBuffer(
                lisp,
                lisp.intern(backend),
                "*Org " + backend.toUpperCase(Locale.ROOT) + " Export*",
                async,
                subtreep,
                visibleOnly,
                bodyOnly,
                extPlist,
                lisp.intern(mode));
    }

    Object toFile(
            String backend,
            String extension,
            boolean async,
            boolean subtreep,
            boolean visibleOnly,
            boolean bodyOnly,
            Object extPlist) {
        return ExportTargets_Calls.orgExportToFile(
                lisp,
                lisp.intern(backend),
                ExportTargets_Calls.orgExportOutputFileName(lisp, extension, subtreep),
                async,
                subtreep,
                visibleOnly,
                bodyOnly,
                extPlist);
    }

    /** Replace the Org text in the region with its export by BACKEND. */
    @Defun
    void orgExportReplaceRegionBy(Symbol backend) {
        long from = regionBeginning(lisp);
        long to = regionEnd(lisp);
        text.replace(from, to, orgExportStringAs(lisp, text.buffer().text(from, to), backend, true));
    }

    /** Choose a format and export to it. With prefix ARG, repeat the last choice. */
    @Command(value = "P", keys = "org-mode-map: C-c C-e")
    void orgExportDispatch(@Opt boolean arg) {
        if (!arg || lastChoice.isEmpty()) lastChoice = choose();
        if (lastChoice.isEmpty()) return;
        boolean body = switches[0];
        boolean subtree = switches[1];
        boolean visible = switches[2];
        Object charset =
                list(lisp.intern(":ascii-charset"), lisp.intern(lastChoice.matches("t[uU]") ? "utf-8" : "ascii"));
        switch (lastChoice) {
            case "hH" -> orgHtmlExportAsHtml(lisp, false, subtree, visible, body);
            case "hh" -> orgHtmlExportToHtml(lisp, false, subtree, visible, body);
            case "ho" ->
                browseUrlOfFile(
                        lisp, expandFileName(lisp, toText(orgHtmlExportToHtml(lisp, false, subtree, visible, body))));
            case "lL" -> orgLatexExportAsLatex(lisp, false, subtree, visible, body);
            case "ll" -> orgLatexExportToLatex(lisp, false, subtree, visible, body);
            case "mM" -> orgMdExportAsMarkdown(lisp, false, subtree, visible);
            case "mm" -> orgMdExportToMarkdown(lisp, false, subtree, visible);
            case "mo" -> findFileOtherWindow(lisp, toText(orgMdExportToMarkdown(lisp, false, subtree, visible)));
            case "tA", "tU" -> orgAsciiExportAsAscii(lisp, false, subtree, visible, body, charset);
            case "ta", "tu" -> orgAsciiExportToAscii(lisp, false, subtree, visible, body, charset);
            default -> throw LispError.userError("No export has the keys " + lastChoice);
        }
    }

    private String choose() {
        switches[0] = lisp.isTrue(BODY_ONLY);
        switches[1] = isSymbol(lisp.value(SCOPE), "subtree");
        switches[2] = lisp.isTrue(VISIBLE_ONLY);
        List<String> names = List.of("C-b", "C-s", "C-v");
        while (true) {
            Map<String, String> formats = choices("h", "HTML", "l", "LaTeX", "m", "Markdown", "t", "Plain text");
            for (int i = 0; i < names.size(); i++)
                formats.put(
                        names.get(i),
                        List.of("Body", "Subtree", "Visible text").get(i) + " only: " + (switches[i] ? "on" : "off"));
            formats.put("q", "Quit");
            String key = keys.ask("Export to:", formats);
            int flipped = names.contains(key) ? names.indexOf(key) : key.isEmpty() ? -1 : SWITCHES.indexOf(key);
            if (flipped >= 0) switches[flipped] = !switches[flipped];
            else if (key.equals("q")) return "";
            else if (formats.containsKey(key)) {
                String second = keys.ask(
                        "Export as:",
                        switch (key) {
                            case "t" ->
                                choices("A", "ASCII buffer", "a", "ASCII file", "U", "UTF-8 buffer", "u", "UTF-8 file");
                            case "l" -> choices("L", "Buffer", "l", "File");
                            default ->
                                choices(key.toUpperCase(Locale.ROOT), "Buffer", key, "File", "o", "File, and open it");
                        });
                if (!second.equals("q")) return key + second;
            }
        }
    }

    private static Map<String, String> choices(String... keysAndLabels) {
        Map<String, String> choices = new LinkedHashMap<>();
        for (int i = 0; i < keysAndLabels.length; i += 2) choices.put(keysAndLabels[i], keysAndLabels[i + 1]);
        return choices;
    }
}
