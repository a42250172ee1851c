package stipple.app.desk.games;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.picture.BraillePictures;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.MajorMode;
import stipple.core.display.TextArea;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Windows;

/** Runs a game in a buffer. It moves only while that buffer is on the screen. */
final class Arcade {
    private static final class Session {
        @Nullable
        Game game;

        boolean paused;
        Object timer = NIL;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final BraillePictures pictures;

    Arcade(Lisp lisp, Buffers buffers, Windows windows, BraillePictures pictures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.pictures = pictures;
    }

    /** Watch or play a game. p pauses it, and q ends it. */
    @MajorMode(name = "game-mode", value = "Game", parent = "special-mode", map = "q = kill-current-buffer")
    void gameMode() {
        lisp.setLocal("truncate-lines", T);
    }

    /** The maker gets the room that the window has, in dots across and down. */
    void start(String name, Runnable mode, BiFunction<Integer, Integer, Game> maker) {
        switchToBuffer(lisp, buffers.getOrCreate(name));
        mode.run();
        TextArea area = TextArea.of(windows.selected());
        session().game = maker.apply(2 * Math.max(16, area.width() - 1), 4 * Math.max(6, area.height() - 2));
        session().paused = false;
        draw();
        schedule();
    }

    private Session session() {
        return buffers.current().attachment(Session.class, unused -> new Session());
    }

    <G extends Game> void play(Class<G> kind, Consumer<G> move) {
        Game game = session().game;
        if (!kind.isInstance(game) || game == null) throw LispError.userError("That game is not being played here");
        if (!game.isOver() && !session().paused) move.accept(kind.cast(game));
        draw();
    }

    /** Stop the game for now, or go on with it. */
    @Command(keys = "game-mode-map: p")
    void gamePause() {
        session().paused = !session().paused;
        draw();
    }

    private void schedule() {
        Session session = session();
        if (session.timer != NIL) cancelTimer(lisp, session.timer);
        Game game = session.game;
        session.timer = game == null || game.isOver()
                ? NIL
                : runAtTime(lisp, game.pause(), NIL, lisp.intern("game--step"), buffers.current());
    }

    /** Move the game in BUFFER on. */
    @Defun("game--step")
    void step(Buffer buffer) {
        if (!buffer.isLive()) return;
        try (Restore current = buffers.select(buffer)) {
            if (windows.showing(buffer) != null && !session().paused) play(Game.class, Game::step);
            schedule();
        }
    }

    private void draw() {
        Game game = session().game;
        if (game == null) throw LispError.userError("No game is being played here");
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.setLocal(UndoRecorder.UNDO_LIST, T);
            buffer.replace(
                    buffer.begin(),
                    buffer.end(),
                    pictures.ofDots(game.width(), game.height(), game::hasDot)
                            + game.status()
                            + (session().paused ? "  (paused)" : ""));
        }
        buffer.setPoint(buffer.end());
        buffer.contents().setModified(false);
    }
}
