package stipple.app.kit.links;

import static stipple.app.kit.links.BrowseUrl_Calls.browseUrlAtPoint;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;

import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Makes the addresses in a buffer links. */
@Feature("goto-addr")
@Provides
final class GotoAddress {
    /** The keys that work on an address. */
    @Defmap(
            keys = {"<follow-link> = mouse-face", "<mouse-2> = goto-address-at-point", "C-c RET = goto-address-at-point"
            })
    static final String MAP = "goto-address-highlight-keymap";
    /** The face of a URL in `goto-address-mode'. */
    @Defvar("link")
    static final String URL_FACE = "goto-address-url-face";
    /** The face of a mail address in `goto-address-mode'. */
    @Defvar("italic")
    static final String MAIL_FACE = "goto-address-mail-face";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final SyntaxContext syntax;

    GotoAddress(Lisp lisp, Buffers buffers, Caret caret, SyntaxContext syntax) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.syntax = syntax;
    }

    /** Mark URLs and mail addresses, which a click or C-c RET then follows. */
    @MinorMode
    void gotoAddressMode(boolean on) {
        follow(on || lisp.isTrue("goto-address-prog-mode"));
    }

    /** As `goto-address-mode', but only in comments and strings. */
    @MinorMode
    void gotoAddressProgMode(boolean on) {
        follow(on || lisp.isTrue("goto-address-mode"));
    }

    /** Have `goto-address-mode' on in every buffer. */
    @MinorMode(global = true)
    void globalGotoAddressMode(boolean on) {
        Symbol hook = lisp.intern("after-change-major-mode-hook");
        if (on) addHook(lisp, hook, lisp.intern("goto-address-mode"));
        else removeHook(lisp, hook, lisp.intern("goto-address-mode"));
        for (Buffer buffer : buffers.all())
            try (Restore current = buffers.select(buffer)) {
                if (!buffer.name().startsWith(" ")) GotoAddress_Calls.gotoAddressMode(lisp, on ? 1 : -1);
            }
    }

    private void follow(boolean on) {
        jitLockUnregister(lisp, lisp.intern("goto-address-fontify-region"));
        if (on) jitLockRegister(lisp, lisp.intern("goto-address-fontify-region"));
        else clear(1, caret.buffer().size() + 1);
    }

    private void clear(long from, long to) {
        for (Overlay link : caret.buffer().overlays().touching(from, to))
            if (Plists.get(link.plist(), lisp.intern("goto-address")) != NIL) link.delete();
    }

    /** Mark the addresses in the buffer once. */
    @Command
    void gotoAddress() {
        GotoAddress_Calls.gotoAddressFontifyRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** Mark the addresses on the lines from START to END. */
    @Defun
    void gotoAddressFontifyRegion(long start, long end) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(start, end);
        long from = Math.max(buffer.lineStart(start), start - Addresses.REACH);
        long to = Math.min(buffer.lineEnd(end), end + Addresses.REACH);
        boolean onlyProse = lisp.isTrue("goto-address-prog-mode") && !lisp.isTrue("goto-address-mode");
        clear(from, to);
        for (Addresses.Address address : Addresses.between(buffer, from, to)) {
            if (onlyProse && !syntax.inStringOrComment(address.start())) continue;
            Overlay link = buffer.overlays().add(address.start(), address.end());
            Map.of(
                            "goto-address",
                            T,
                            "evaporate",
                            T,
                            "mouse-face",
                            lisp.intern("highlight"),
                            "keymap",
                            lisp.value(MAP),
                            "face",
                            lisp.value(address.isMail() ? MAIL_FACE : URL_FACE))
                    .forEach((name, value) -> overlayPut(lisp, link, lisp.intern(name), value));
        }
    }

    /** Follow the address at point, or under the click EVENT. */
    @Command(reader = "readClick")
    void gotoAddressAtPoint(@Opt Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        browseUrlAtPoint(lisp);
    }

    List<Object> readClick() {
        return List.of(lisp.value("last-command-event"));
    }
}
