package stipple.app.writing.emoji;

import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import java.util.List;
import stipple.app.writing.emoji.EmojiNames.Emoji;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;

/** Inserting emoji by name, by group or from a list. */
@Feature("emoji")
@Provides
final class EmojiCommands {
    /** The keys that follow C-x 8 e. */
    @Defmap(prefix = "C-x 8 e")
    static final String MAP = "emoji-prefix-map";
    /** The names of the emoji that were inserted, the latest first. */
    @Defvar
    static final String HISTORY = "emoji-history";
    /** The buffer into which this list's emoji go. */
    @Defvar(local = true)
    static final String TARGET = "emoji--target";

    private static final int LONGEST = 12;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final EmojiNames names;
    private final ListBuffers lists;

    EmojiCommands(Lisp lisp, Buffers buffers, Caret caret, EmojiNames names, ListBuffers lists) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.names = names;
        this.lists = lists;
    }

    /** Insert an emoji, asking for its name. Any part of the name completes. */
    @Command(value = "*", keys = MAP + ": s")
    void emojiSearch() {
        insert(choose(names.all()));
    }

    /** Insert an emoji, asking for a group and then for a name in it. */
    @Command(
            value = "*",
            keys = {MAP + ": e", MAP + ": i"})
    void emojiInsert() {
        List<String> groups = names.all().stream().map(Emoji::group).distinct().toList();
        String group = read("Emoji group (default all): ", listOf(groups), NIL);
        insert(choose(names.all().stream()
                .filter(emoji -> group.isEmpty() || emoji.group().equals(group))
                .toList()));
    }

    /** Insert one of the emoji that were inserted lately. */
    @Command(value = "*", keys = MAP + ": r")
    void emojiRecent() {
        List<String> recent = Conversions.each(lisp.value(HISTORY), Values::toText);
        if (recent.isEmpty()) throw LispError.userError("No emoji has been inserted yet");
        insert(choose(names.all().stream()
                .filter(emoji -> recent.contains(emoji.name()))
                .toList()));
    }

    private Emoji choose(List<Emoji> offered) {
        Object table = listOf(
                offered.stream().map(emoji -> cons(emoji.name(), emoji.text())).toList());
        String name = read("Insert emoji: ", table, lisp.value(HISTORY));
        return offered.stream()
                .filter(emoji -> emoji.name().equals(name))
                .findFirst()
                .orElseThrow(() -> LispError.userError("No emoji was named"));
    }

    private String read(String prompt, Object table, Object defaults) {
        Object styles = cons(lisp.intern("substring"), lisp.value("completion-styles"));
        try (Restore anyCase = lisp.bind("completion-ignore-case", T);
                Restore anyPart = lisp.bind("completion-styles", styles);
                Restore pictures = lisp.bind(
                        "completion-extra-properties",
                        list(lisp.intern(":annotation-function"), lisp.intern("emoji--annotation")))) {
            return toText(completingRead(lisp, prompt, table, NIL, T, NIL, T, defaults));
        }
    }

    /** Return the emoji called NAME, to stand beside that name. */
    @Defun("emoji--annotation")
    String annotation(String name) {
        for (Emoji emoji : names.all()) if (emoji.name().equals(name)) return " " + emoji.text();
        return "";
    }

    private void insert(Emoji emoji) {
        caret.insert(emoji.text());
        addToHistory(lisp, lisp.intern(HISTORY), emoji.name());
    }

    /** Say the name of the emoji after point, and return it. */
    @Command(keys = MAP + ": d")
    String emojiDescribe() {
        Buffer buffer = caret.buffer();
        Emoji emoji = names.atStartOf(buffer.text(buffer.point(), buffer.clamp(buffer.point() + LONGEST)))
                .orElseThrow(() -> LispError.userError("No emoji after point"));
        lisp.message("The name of \"" + emoji.text() + "\" is \"" + emoji.name() + "\"");
        return emoji.name();
    }

    /** List the emoji. RET or a click inserts one into this buffer. */
    @Command(keys = MAP + ": l")
    void emojiList() {
        Buffer target = buffers.current();
        switchToBuffer(lisp, buffers.getOrCreate("*Emoji*"));
        EmojiCommands_Calls.emojiListMode(lisp);
        lisp.setLocal(TARGET, target);
        lists.show(
                List.of(Column.text("", 3), Column.text("Name", 45), Column.text("Group", 0)),
                () -> names.all().stream()
                        .filter(emoji -> !emoji.isToned())
                        .map(emoji -> new Row(
                                LispString.of(emoji.text()), List.of(emoji.text(), emoji.name(), emoji.group())))
                        .toList());
    }

    /** A list of emoji. RET or a click inserts one. */
    @MajorMode(value = "Emoji", parent = "tabulated-list-mode")
    void emojiListMode() {}

    /** Insert the emoji of this row into the buffer from which the list was opened. EVENT is a click, or nil. */
    @Command(
            reader = "readClick",
            keys = {"emoji-list-mode-map: RET", "emoji-list-mode-map: <mouse-1>"})
    void emojiListSelect(@Opt Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        LispString text = lists.idHere(LispString.class, "No emoji on this line");
        if (!(lisp.value(TARGET) instanceof Buffer target) || !target.isLive())
            throw LispError.userError("The buffer that the emoji was for is gone");
        quitWindow(lisp);
        popToBuffer(lisp, target);
        names.atStartOf(text.toString()).ifPresent(this::insert);
    }

    List<Object> readClick() {
        return List.of(lisp.value("last-command-event"));
    }
}
