package stipple.app.kit.xref;

import static stipple.app.kit.tags.TagsTables_Calls.tagsCompletionTable;
import static stipple.app.kit.tags.TagsTables_Calls.tagsTableFiles;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPushMarkerStack;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.app.kit.tags.TagEntry;
import stipple.app.kit.tags.TagsTables;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;
import stipple.core.ui.Locations;

/** Finds tags one after another, and steps through the files of the tags tables. */
@Feature("etags")
final class TagFinding {
    /** Run in a tag's buffer when `find-tag-noselect' has found it. */
    @Defvar
    static final String HOOK = "find-tag-hook";

    /** Nil, or a function that returns the tag to offer when one is asked for. */
    @Defvar
    static final String DEFAULT = "find-tag-default-function";

    /** The tag that was last looked for. */
    @Defvar
    static final String LAST = "last-tag";

    /** The tags that have been asked for. */
    @Defvar
    static final String HISTORY = "find-tag-history";

    private List<TagEntry> matches = List.of();
    private int shown;
    private Deque<String> files = new ArrayDeque<>();
    private final Lisp lisp;
    private final Buffers buffers;
    private final TagsTables tables;
    private final Search search;
    private final Locations locations;

    TagFinding(Lisp lisp, Buffers buffers, TagsTables tables, Search search, Locations locations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.tables = tables;
        this.search = search;
        this.locations = locations;
    }

    /** Return a completion table of the tags, which reads the tags tables only when it is used. */
    @Defun
    Object tagsLazyCompletionTable() {
        return new JavaFunction(
                "tags-completion",
                arguments -> toLisp(completeWithAction(
                        lisp,
                        arguments[2],
                        listOf(tagsCompletionTable(lisp)),
                        toLispString(arguments[0]),
                        arguments[1])));
    }

    /** Ask with PROMPT for a tag, and return it. */
    @Defun
    Object findTagTag(String prompt) {
        Object usual = lisp.funcall(
                lisp.isTrue(DEFAULT)
                        ? lisp.value(DEFAULT)
                        : lisp.get(toSymbol(lisp.value("major-mode")), DEFAULT) != NIL
                                ? lisp.get(toSymbol(lisp.value("major-mode")), DEFAULT)
                                : lisp.intern("find-tag-default"));
        String question = usual == NIL ? prompt : prompt.replaceFirst(":? *$", "") + " (default " + usual + "): ";
        return completingRead(
                lisp,
                question,
                TagFinding_Calls.tagsLazyCompletionTable(lisp),
                NIL,
                NIL,
                NIL,
                lisp.intern(HISTORY),
                usual);
    }

    /** Return the arguments for `find-tag-noselect', asking with PROMPT unless there is a prefix argument. NO-DEFAULT offers no tag. */
    @Defun
    List<Object> findTagInteractive(String prompt, @Opt boolean noDefault) {
        if (lisp.isTrue("current-prefix-arg") && lisp.isTrue(LAST))
            return List.of(NIL, prefixNumericValue(lisp, lisp.value("current-prefix-arg")) < 0 ? lisp.intern("-") : T);
        return List.of(noDefault ? readString(lisp, prompt) : TagFinding_Calls.findTagTag(lisp, prompt));
    }

    List<Object> readTag() {
        return TagFinding_Calls.findTagInteractive(lisp, "Find tag: ");
    }

    List<Object> readRegexp() {
        return TagFinding_Calls.findTagInteractive(lisp, "Find tag regexp: ", true);
    }

    /** Return the buffer that defines the tag NAME, with point there. With NEXT, go to the last name's next match, or for `-' its previous. With REGEXP, NAME is one. */
    @Command(reader = "readTag")
    Buffer findTagNoselect(Object name, @Opt Object next, boolean regexp) {
        if (next == NIL) {
            matches = matching(toText(name), regexp);
            lisp.set(LAST, name);
        }
        int index = next == NIL ? 0 : shown + (isSymbol(next, "-") ? -1 : 1);
        if (index < 0) throw LispError.userError("No previous tag locations");
        if (index >= matches.size())
            throw LispError.userError("No " + (next == NIL ? "" : "more ") + "tags "
                    + (regexp ? "matching " : "containing ") + lisp.value(LAST));
        shown = index;
        Marker place = locations.markerOf(matches.get(index).location());
        Buffer buffer = buffers.resolveLive(toLisp(place.buffer()));
        try (Restore current = buffers.select(buffer)) {
            buffer.widen();
            buffer.setPoint(buffer.lineStart(place.position()));
            lisp.runHook(HOOK);
        }
        return buffer;
    }

    /** The exact matches come first. */
    private List<TagEntry> matching(String name, boolean regexp) {
        String pattern = regexp ? name : Regex.quote(name);
        boolean folds = tables.foldsCase();
        Set<TagEntry> found = new LinkedHashSet<>(regexp ? List.of() : tables.named(name));
        for (TagEntry tag : tables.tags())
            if (search.matches(pattern, tag.name(), folds) || search.matches(pattern, tag.text(), folds))
                found.add(tag);
        return List.copyOf(found);
    }

    /** Go to the tag that matches REGEXP. NEXT is as in `find-tag-noselect'. With OTHER-WINDOW, show it in another window. */
    @Command(reader = "readRegexp")
    void findTagRegexp(Object regexp, @Opt Object next, boolean otherWindow) {
        Marker origin = new Marker(buffers.current(), buffers.current().point(), false);
        Buffer buffer = TagFinding_Calls.findTagNoselect(lisp, regexp, next, true);
        if (next == NIL) xrefPushMarkerStack(lisp, origin);
        locations.visit(new Marker(buffer, buffer.point(), false), target -> {
            if (otherWindow) switchToBufferOtherWindow(lisp, target);
            else switchToBuffer(lisp, target);
        });
    }

    /** Visit the next file of the tags tables; with RESTART, the first. */
    @Command(
            name = {"tags-next-file", "next-file"},
            value = "P")
    void tagsNextFile(@Opt boolean restart) {
        if (restart) files = new ArrayDeque<>(tagsTableFiles(lisp));
        if (files.isEmpty()) throw LispError.userError("All files processed");
        findFile(lisp, files.remove());
    }
}
