package stipple.app.desk.calc.text;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentLocalMap;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.keys.CalcCommands;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.Incomplete;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Lends Calc's keys to a buffer, in which one formula then follows the top of the stack. */
@Feature("calc")
final class EmbeddedMode {
    private static final String KEY = CalcDispatch.MAP + ": ";
    private static final String IDENTIFICATION = "mode-line-buffer-identification";

    private final Lisp lisp;
    private final Buffers buffers;
    private final CalcCommands commands;
    private final CalcSession session;
    private final CalcStack stack;
    private final ActiveFormulas active;

    EmbeddedMode(
            Lisp lisp,
            Buffers buffers,
            CalcCommands commands,
            CalcSession session,
            CalcStack stack,
            ActiveFormulas active) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.commands = commands;
        this.session = session;
        this.stack = stack;
        this.active = active;
    }

    /**
     * Work on the formula at point with Calc's keys, or stop doing so. It stands between empty lines or dollar signs; with prefix
     * ARG it is the region.
     */
    @Command(value = "*P", keys = KEY + "e")
    void calcEmbedded(@Opt boolean arg) {
        if (leaves()) return;
        Buffer buffer = buffers.current();
        if (!arg) begin(FormulaPlaces.at(buffer));
        else
            begin(new FormulaPlaces.Place(
                    regionBeginning(lisp), regionEnd(lisp), buffer.text(regionBeginning(lisp), regionEnd(lisp))));
    }

    /** Work on the number at point with Calc's keys, or stop doing so. */
    @Command(value = "*", keys = KEY + "w")
    void calcEmbeddedWord() {
        if (!leaves()) begin(FormulaPlaces.wordAt(buffers.current()));
    }

    /** Ask for a formula, insert it between empty lines, and work on it with Calc's keys. */
    @Command(
            value = "*",
            keys = {KEY + "f", KEY + "'"})
    void calcEmbeddedNewFormula() {
        leaves();
        String text = toText(readString(lisp, "Algebraic: "));
        CalcSession.explaining(() -> session.calc().parse(text));
        insertAndBegin("\n\n", text, "\n\n");
    }

    /** Copy the formula at point below itself, and work on the copy with Calc's keys. */
    @Command(value = "*", keys = KEY + "d")
    void calcEmbeddedDuplicate() {
        leaves();
        Buffer buffer = buffers.current();
        FormulaPlaces.Place place = FormulaPlaces.at(buffer);
        CalcSession.explaining(() -> session.calc().parse(place.text()));
        String mark = buffer.charBefore(place.start()) == '$' ? "$" : "";
        buffer.setPoint(buffer.lineEnd(place.end()));
        insertAndBegin("\n\n" + mark, place.text(), mark);
    }

    private void insertAndBegin(String before, String text, String after) {
        Buffer buffer = buffers.current();
        long start = buffer.point() + before.length();
        buffer.insert(before + text + after);
        buffer.setPoint(start);
        begin(new FormulaPlaces.Place(start, start + text.codePointCount(0, text.length()), text));
    }

    /** Ends any embedding, and returns whether it was in this buffer. */
    private boolean leaves() {
        if (!(session.mirror() instanceof Embedding embedding)) return false;
        embedding.end();
        return embedding.buffer == buffers.current();
    }

    private void begin(FormulaPlaces.Place place) {
        commands.load();
        Buffer buffer = buffers.current();
        int below = stack.size();
        active.withAssignments(
                buffer,
                () -> session.run(() -> session.enter(
                        0, "embd", session.calc().evaluate(session.calc().parse(place.text())))));
        session.setMirror(new Embedding(buffer, place, below));
        useLocalMap(lisp, lisp.value("calc-mode-map"));
        session.redraw();
        lisp.message("Embedded Calc mode; C-x * e leaves it");
    }

    private final class Embedding implements CalcSession.Mirror {
        private final Buffer buffer;
        private final Marker start;
        private final Marker end;
        private final int below;
        private final Object keymap = currentLocalMap(lisp);
        private final Object identification = lisp.value(IDENTIFICATION);
        private final Object majorMode = lisp.value("major-mode");
        private String written;

        Embedding(Buffer buffer, FormulaPlaces.Place place, int below) {
            this.buffer = buffer;
            this.start = new Marker(buffer, place.start(), false);
            this.end = new Marker(buffer, place.end(), false);
            this.below = below;
            this.written = place.text();
        }

        /** Text that something else has changed is never written over. */
        private boolean isIntact() {
            return buffer.isLive()
                    && buffer.value("major-mode") == majorMode
                    && !buffer.isTrue("buffer-read-only")
                    && start.position() >= buffer.begin()
                    && end.position() <= buffer.end()
                    && buffer.text(start.position(), end.position()).equals(written);
        }

        @Override
        public void show(Calc calc, String modeLine) {
            if (!isIntact()) {
                release();
                return;
            }
            buffer.setLocal(IDENTIFICATION, LispString.of(modeLine + "Embed "));
            if (stack.size() <= below || Incomplete.in(stack.at(1)) != null) return;
            try (Restore current = buffers.select(buffer)) {
                String old = written;
                end.set(
                        buffer,
                        ActiveFormulas.write(
                                buffer,
                                start.position(),
                                end.position(),
                                calc.printer().lines(stack.at(1))));
                written = buffer.text(start.position(), end.position());
                if (written.contains(":=") && !written.equals(old)) active.updateAll(buffer, start.position());
            }
        }

        @Override
        public boolean leave() {
            return buffers.current() == buffer && leaves();
        }

        void end() {
            release();
            session.run(() -> stack.replace(Math.max(0, stack.size() - below), List.of()));
        }

        private void release() {
            session.setMirror(null);
            start.clear();
            end.clear();
            if (!buffer.isLive() || buffer.value("major-mode") != majorMode) return;
            try (Restore current = buffers.select(buffer)) {
                useLocalMap(lisp, keymap);
                buffer.setLocal(IDENTIFICATION, identification);
            }
        }
    }
}
