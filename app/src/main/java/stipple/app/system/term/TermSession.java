package stipple.app.system.term;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.tty.escape.ChildInput;
import stipple.tty.escape.Emulation;
import stipple.tty.escape.StyledText;
import stipple.tty.escape.VirtualScreen;

/** The terminal of one buffer. The buffer holds its history, then its screen, and in line mode any unsent input. */
final class TermSession implements Emulation.Owner {
    /** The rows that have scrolled off and are not in the buffer yet. */
    final StyledText scrolledOff = new StyledText();

    final Emulation emulation = new Emulation(80, 24, scrolledOff, this);
    final VirtualScreen screen = emulation.screen();
    final ChildInput input = new ChildInput(screen);
    final Buffer buffer;

    /** Where the screen's text starts and ends. */
    final Marker home;

    final Marker end;

    /** The cursor in char mode, and the start of the input in line mode. */
    final Marker anchor;

    /** The screen as it was last put in the buffer. */
    StyledText shown = new StyledText();

    long shownTick;
    boolean charMode;

    /** Whether C-x is a prefix in char mode, as C-c is. */
    boolean escapesWithControlX;

    /** Output that waits for the user to turn the page. */
    final Deque<LispString> unread = new ArrayDeque<>();

    boolean paging;

    /** The count of line feeds at which paged output pauses. */
    long pageEnd;

    /** The program's working directory as it was last seen; null if it cannot be followed. */
    @Nullable
    String directory;

    final StringBuilder replies = new StringBuilder();
    boolean rang;
    boolean historyUnwanted;

    TermSession(Buffer buffer) {
        this.buffer = buffer;
        home = new Marker(buffer, buffer.end(), false);
        end = new Marker(buffer, buffer.end(), false);
        anchor = new Marker(buffer, buffer.end(), false);
    }

    static TermSession of(Buffer buffer) {
        TermSession session = buffer.existingAttachment(TermSession.class);
        if (session == null) throw LispError.userError("This buffer is not a terminal");
        return session;
    }

    boolean isPaused() {
        return !unread.isEmpty();
    }

    /** Lets a screenful of output come before the next pause. */
    void startPage() {
        pageEnd = screen.lineFeeds() + Math.max(1, screen.rows() - 1);
    }

    @Override
    public void reply(String text) {
        replies.append(text);
    }

    @Override
    public void ring() {
        rang = true;
    }

    @Override
    public void forgetHistory() {
        scrolledOff.clear();
        historyUnwanted = true;
    }
}
