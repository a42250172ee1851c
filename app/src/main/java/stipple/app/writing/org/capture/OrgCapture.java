package stipple.app.writing.org.capture;

import static stipple.app.writing.org.list.OrgLists_Calls.orgListRepair;
import static stipple.app.writing.org.structure.Refiling_Calls.orgRefile;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowContext;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.symbolValue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.structure.OrgFiles;
import stipple.app.writing.org.structure.Subtrees;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.WindowConfiguration;

/** Takes a note in a buffer of its own, and files it when it is finished. */
@Feature("org-capture")
@Provides
final class OrgCapture {
    /**
     * The kinds of note, each as (KEYS DESCRIPTION TYPE TARGET TEMPLATE PROPERTY...). TYPE is `entry', `item', `checkitem', `table-line' or `plain'.
     * TARGET is (file F), (file+headline F TITLE), (file+olp F TITLE...), (file+olp+datetree F TITLE...), (file+function F FUNCTION) or (clock).
     * The properties are :prepend, :immediate-finish, :empty-lines, :jump-to-captured and :no-save.
     */
    @Defvar
    static final String TEMPLATES = "org-capture-templates";

    /** The file for templates that name none. */
    @Defvar("\"~/.notes\"")
    static final String DEFAULT_FILE = "org-default-notes-file";

    /** Functions run in a note's buffer before it is filed. */
    @Defvar
    static final String BEFORE = "org-capture-before-finalize-hook";

    /** Functions run after a note is filed. */
    @Defvar
    static final String AFTER = "org-capture-after-finalize-hook";

    private static final String USUAL =
            "((\"t\" \"Task\" entry (file+headline \"\" \"Tasks\") \"* TODO %?\\n  %u\\n  %a\"))";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final QuickKeys keys;
    private final CaptureTemplate filler;
    private final OrgFiles files;
    private final Subtrees subtrees;
    private final ContextKeys contextKeys;
    private final Marker last = new Marker();

    private record Draft(Object template, WindowConfiguration windows) {}

    OrgCapture(
            Lisp lisp,
            Buffers buffers,
            OrgText text,
            QuickKeys keys,
            CaptureTemplate filler,
            OrgFiles files,
            Subtrees subtrees,
            ContextKeys contextKeys) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.keys = keys;
        this.filler = filler;
        this.files = files;
        this.subtrees = subtrees;
        this.contextKeys = contextKeys;
    }

    /** Write a note that `C-c C-c' files, `C-c C-w' refiles and `C-c C-k' throws away. */
    @MinorMode(lighter = " Cap")
    void orgCaptureMode(boolean on) {
        lisp.setLocal(
                "header-line-format",
                on ? LispString.of("Capture buffer.  Finish C-c C-c, refile C-c C-w, abort C-c C-k.") : NIL);
    }

    /** Take a note by one of `org-capture-templates', which KEYS may choose. With the prefix argument LAST, go to the last note instead. */
    @Command("P")
    void orgCapture(@Opt boolean last, @Nullable String keys) {
        if (last) {
            OrgCapture_Calls.orgCaptureGotoLastStored(lisp);
            return;
        }
        Object template = choose(keys);
        CaptureTemplate.Filled filled = filler.fill(model(template));
        Draft draft = new Draft(template, currentWindowConfiguration(lisp));
        Buffer note = buffers.generate("CAPTURE");
        note.attachment(Draft.class, unused -> draft);
        switchToBufferOtherWindow(lisp, note);
        text.startMode();
        OrgCapture_Calls.orgCaptureMode(lisp, 1L);
        note.insert(filled.text());
        if (filled.line() >= 0) text.goTo(note.lineEnd(note.lineStart(1, filled.line())) - filled.beforeEnd());
        if (property(template, ":immediate-finish") != NIL) OrgCapture_Calls.orgCaptureFinalize(lisp);
    }

    private Object property(Object template, String name) {
        return Plists.get(nthcdr(5, template), lisp.intern(name));
    }

    private Object choose(@Nullable String given) {
        Object templates = lisp.isTrue(TEMPLATES) ? lisp.value(TEMPLATES) : lisp.read(USUAL);
        for (String typed = Objects.toString(given, ""); ; ) {
            Object found = assoc(lisp, LispString.of(typed), templates);
            if (cddr(found) != NIL) return found;
            Map<String, String> choices = new LinkedHashMap<>();
            for (Object template : toList(templates)) {
                String key = toText(car(template));
                if (key.length() > typed.length() && key.startsWith(typed))
                    choices.putIfAbsent(key.substring(typed.length(), typed.length() + 1), toText(cadr(template)));
            }
            if (choices.isEmpty())
                throw LispError.userError("No capture template referred to by \"" + typed + "\" keys");
            typed += keys.ask("Template key: ", choices);
        }
    }

    private String model(Object template) {
        Object model = nth(4, template);
        if (isForm(model, "function")) return toText(lisp.funcall(cadr(model)));
        if (isForm(model, "file")) return open(cadr(model)).rope().toString();
        if (model != NIL && !toText(model).isEmpty()) return toText(model);
        return Map.of("entry", "* %?\n  %a", "item", "- %?", "checkitem", "- [ ] %?", "table-line", "| %? |")
                .getOrDefault(symbolName(nth(2, template)), "%?");
    }

    private Buffer open(Object file) {
        String name = toText(
                lisp.isFunction(file)
                        ? lisp.funcall(file)
                        : file instanceof Symbol variable ? symbolValue(lisp, variable) : file);
        return files.open(expandFileName(
                lisp, name.isEmpty() ? lisp.textValue(DEFAULT_FILE) : name, lisp.value(OrgFiles.DIRECTORY)));
    }

    private Draft draft() {
        Draft draft = text.buffer().existingAttachment(Draft.class);
        if (draft == null) throw LispError.userError("This does not seem to be a capture buffer");
        return draft;
    }

    /** File this note, and save its file. If that fails, the note stays open. */
    @Command(keys = "org-capture-mode-map: C-c C-c")
    void orgCaptureFinalize() {
        Object template = draft().template;
        lisp.runHook(BEFORE);
        Object target = nth(3, template);
        String note = text.document().text(1, text.document().end()).stripTrailing() + "\n";
        Object clock = lisp.value("org-clock-marker");
        try (Restore selected = buffers.select(isForm(target, "clock") ? text.buffer() : open(cadr(target)));
                Restore back = text.visit(isForm(target, "clock") ? clock : NIL)) {
            last.set(text.buffer(), file(template, place(target), note));
            if (property(template, ":no-save") == NIL && text.fileName() != null) saveBuffer(lisp);
        }
        OrgCapture_Calls.orgCaptureKill(lisp);
        if (property(template, ":jump-to-captured") != NIL) OrgCapture_Calls.orgCaptureGotoLastStored(lisp);
        lisp.runHook(AFTER);
    }

    private long place(Object target) {
        String kind = symbolName(car(target));
        if (kind.equals("file+function")) lisp.funcall(nth(2, target));
        if (kind.equals("file+function") || kind.equals("clock")) return text.headingOrTop();
        if (!kind.matches("file(?:\\+headline|\\+olp)?(?:\\+datetree)?"))
            throw LispError.error("Invalid capture target specification: " + kind);
        long heading = 0;
        for (Object title : toList(cddr(target))) heading = files.heading(heading, toText(title));
        if (kind.endsWith("datetree"))
            for (String level : List.of("%Y", "%Y-%m %B", "%Y-%m-%d %A"))
                heading = files.heading(heading, formatTimeString(lisp, level));
        return heading;
    }

    private long file(Object template, long heading, String note) {
        OrgDocument document = text.document();
        String type = symbolName(nth(2, template));
        boolean first = property(template, ":prepend") != NIL;
        String gap = property(template, ":empty-lines") instanceof Long lines
                ? "\n".repeat((int) Math.max(0, Math.min(100, lines)))
                : "";
        if (type.equals("entry")) {
            long at = first ? document.entryEnd(heading) : document.subtreeEnd(heading);
            return subtrees.paste(
                    at,
                    (text.blankLinesBefore(at) > 0 ? "" : gap)
                            + (note.matches("(?s)\\*+\\s.*") ? note.replaceFirst("^\\*+(?=\\n)", "$0 ") : "* " + note)
                            + gap,
                    document.level(heading) + 1);
        }
        List<OrgNode> homes = type.equals("plain")
                ? List.of()
                : document.section(heading).all(type.equals("table-line") ? OrgKind.TABLE : OrgKind.PLAIN_LIST);
        long at = text.endLine(
                !homes.isEmpty()
                        ? (first ? homes.get(0).contentsBegin() : homes.get(0).contentsEnd())
                        : first
                                ? document.data(heading).end()
                                : heading == 0 ? document.end() : document.entryEnd(heading));
        boolean isItem = type.endsWith("item");
        String lines = isItem && ItemLine.parse(note.strip().split("\n", 2)[0]) == null
                ? (type.equals("item") ? "- " : "- [ ] ") + note
                : note;
        text.insertAt(
                at,
                gap
                        + (homes.isEmpty()
                                ? lines
                                : lines.indent(OrgText.width(OrgText.indentOf(
                                        document.line(homes.get(0).postAffiliated())))))
                        + gap);
        text.goTo(at + gap.length());
        if (isItem) orgListRepair(lisp);
        else contextKeys.run("<align>");
        return text.lineStart();
    }

    /** Throw this note away. */
    @Command(keys = "org-capture-mode-map: C-c C-k")
    void orgCaptureKill() {
        Draft draft = draft();
        killBuffer(lisp, text.buffer());
        setWindowConfiguration(lisp, draft.windows);
    }

    /** File this note, and then move it under a heading that you choose. */
    @Command(keys = "org-capture-mode-map: C-c C-w")
    void orgCaptureRefile() {
        if (!isSymbol(nth(2, draft().template), "entry")) throw LispError.userError("Only an entry can be refiled");
        OrgCapture_Calls.orgCaptureFinalize(lisp);
        try (Restore back = text.visit(last)) {
            orgRefile(lisp);
        }
    }

    /** Go to the note that was filed last. */
    @Command
    void orgCaptureGotoLastStored() {
        if (last.buffer() == null) throw LispError.userError("No note has been captured yet");
        popToBufferSameWindow(lisp, last.buffer());
        text.goTo(last.position());
        orgShowContext(lisp);
    }
}
