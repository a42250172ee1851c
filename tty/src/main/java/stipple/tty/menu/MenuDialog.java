package stipple.tty.menu;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.loop.Waiter;
import stipple.core.terminal.Terminal;
import stipple.core.text.CharWidth;
import stipple.core.ui.menu.MenuBarTitles;
import stipple.core.ui.menu.MenuItem;
import stipple.core.ui.menu.MenuReader;

/** Menus from their opening to a choice. They have the keyboard and the mouse to themselves meanwhile. */
final class MenuDialog {
    private static final int WHEEL_UP = 4;
    private static final int WHEEL_DOWN = 5;
    private static final double TERMINAL_CHECK_SECONDS = 0.5;
    private static final double META_KEY_SECONDS = 0.02;

    /** The item chosen, and the events that lead to it from the first menu. */
    record Choice(List<Object> events, Object value) {}

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final MenuReader reader;
    private final MenuBarTitles menuBar;
    private final Waiter waiter;
    private final MenuScreen screen;
    private final List<MenuPane> panes = new ArrayList<>();
    private List<MenuBarTitles.Title> titles = List.of();
    private int openTitle;
    private @Nullable Choice choice;
    private boolean finished;

    /** The pointer has been pressed or dragged since the opening, so that a release is meant for the menu. */
    private boolean armed;

    private boolean closesOnRelease;

    MenuDialog(Lisp lisp, Keymaps keymaps, MenuReader reader, MenuBarTitles menuBar, Waiter waiter, MenuScreen screen) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.reader = reader;
        this.menuBar = menuBar;
        this.waiter = waiter;
        this.screen = screen;
    }

    /** Shows a menu with its corner at the cell. Returns null if nothing is chosen. */
    @Nullable
    Choice popUp(String title, List<MenuItem> items, int column, int row) {
        push(title, items, column, row);
        return run();
    }

    /** Drops down the menu whose title is at the column of the menu bar. Returns null if nothing is chosen. */
    @Nullable
    Choice dropDown(int column) {
        titles = menuBar.titles();
        int index = titleAt(column);
        if (index < 0) return null;
        openTitle(index);
        MenuItem only = top().selectedItem();
        if (only != null && only.event() == titles.get(index).event() && only.kind() == MenuItem.Kind.ACTION)
            activate();
        return run();
    }

    private @Nullable Choice run() {
        Terminal terminal = screen.terminal();
        if (terminal == null) throw LispError.userError("Menus need a terminal");
        try (Restore shown = screen.show(this::paint);
                Restore tracking = lisp.bind("track-mouse", Values.T);
                Restore hovering = terminal.reportHovering()) {
            // A daemon outlives its terminal, and the next one must not inherit the menu.
            while (!finished && screen.terminal() == terminal) {
                if (!waiter.forInput(Waiter.after(TERMINAL_CHECK_SECONDS), true)) continue;
                if (screen.terminal() != terminal) break;
                InputEvent event = waiter.nextTerminalEvent();
                if (event instanceof InputEvent.Mouse mouse) onMouse(mouse);
                else if (event instanceof InputEvent.FunctionKey key) onKey(key.name());
                else if (event instanceof InputEvent.Char key) onCharacter(key.code());
            }
        }
        return choice;
    }

    private FrameMatrix paint(FrameMatrix plain) {
        if (titles.isEmpty()) return screen.paint(plain, panes, 0, 0);
        return screen.paint(plain, panes, columnOf(openTitle), columnOf(openTitle + 1) - 1);
    }

    private void onCharacter(int code) {
        switch (code) {
            case 'N' & 31, '\t' -> onKey("down");
            case 'P' & 31 -> onKey("up");
            case 'F' & 31 -> onKey("right");
            case 'B' & 31, 0x7F -> onKey("left");
            case 'A' & 31 -> onKey("home");
            case 'E' & 31, 'V' & 31 -> onKey("end");
            case '\r', '\n', ' ' -> activate();
            case 'G' & 31 -> finished = true;
            case Events.ESCAPE -> onEscape();
            default -> {
                if (Character.isLetterOrDigit(code)) top().selectByInitial(code);
            }
        }
    }

    /** ESC closes the menus. If it was half of a Meta key, the other half must not become text. */
    private void onEscape() {
        InputEvent next;
        do next = waiter.forInput(Waiter.after(META_KEY_SECONDS), false) ? waiter.nextTerminalEvent() : null;
        while (new InputEvent.Char(Events.ESCAPE).equals(next));
        int code = next instanceof InputEvent.Char key ? key.code() : 0;
        if (code == '<' || code == 'v') onKey("home");
        else if (code == '>') onKey("end");
        else finished = true;
    }

    private void onKey(String name) {
        switch (name) {
            case "down" -> top().step(1);
            case "up", "backtab" -> top().step(-1);
            case "home", "prior" -> top().selectEnd(-1);
            case "end", "next" -> top().selectEnd(1);
            case "right" -> {
                if (!openSubmenu()) openNeighbour(1);
            }
            case "left" -> {
                if (panes.size() > 1) panes.remove(top());
                else openNeighbour(-1);
            }
            case "kp-enter" -> activate();
            case "f10", "escape" -> finished = true;
            default -> {}
        }
    }

    private void onMouse(InputEvent.Mouse mouse) {
        switch (mouse.action()) {
            case WHEEL -> {
                if (mouse.button() == WHEEL_UP || mouse.button() == WHEEL_DOWN)
                    top().step(mouse.button() == WHEEL_UP ? -1 : 1);
            }
            case PRESS -> {
                armed = true;
                closesOnRelease = !point(mouse);
            }
            case MOVE -> {
                MenuPane.Bounds first = panes.get(0).bounds();
                armed |= mouse.column() > first.left() && mouse.row() > first.top();
                if (point(mouse)) closesOnRelease = false;
            }
            case RELEASE -> {
                if (closesOnRelease) finished = true;
                else if (armed && paneAt(mouse) != null && point(mouse)) activate();
            }
        }
    }

    /** Selects what the pointer is on. Returns false if that is neither a menu nor the title of another. */
    private boolean point(InputEvent.Mouse mouse) {
        MenuPane pane = paneAt(mouse);
        if (pane != null) {
            boolean stays = mouse.action() == InputEvent.Mouse.Action.MOVE && pane.selectedRow() == mouse.row();
            if (!stays) panes.subList(panes.indexOf(pane) + 1, panes.size()).clear();
            pane.selectRow(mouse.row());
            return true;
        }
        int index = mouse.row() == 0 ? titleAt(mouse.column()) : -1;
        if (index < 0 || index == openTitle) return false;
        openTitle(index);
        return true;
    }

    private @Nullable MenuPane paneAt(InputEvent.Mouse mouse) {
        for (int i = panes.size() - 1; i >= 0; i--) {
            if (panes.get(i).bounds().contains(mouse.column(), mouse.row())) return panes.get(i);
        }
        return null;
    }

    private void activate() {
        MenuItem item = top().selectedItem();
        if (item == null || openSubmenu()) return;
        List<Object> events = panes.stream()
                .map(MenuPane::selectedItem)
                .filter(Objects::nonNull)
                .map(MenuItem::event)
                .toList();
        choice = new Choice(events, item.value());
        finished = true;
    }

    private boolean openSubmenu() {
        MenuItem item = top().selectedItem();
        if (item == null || item.kind() != MenuItem.Kind.SUBMENU) return false;
        MenuPane.Bounds parent = top().bounds();
        push("", reader.items(item.value()), parent.left() + parent.width() - 1, top().selectedRow() - 1);
        return true;
    }

    private void openNeighbour(int direction) {
        if (!titles.isEmpty()) openTitle(Math.floorMod(openTitle + direction, titles.size()));
    }

    /** A title that stands for a command gets a menu of that one item. */
    private void openTitle(int index) {
        MenuBarTitles.Title title = titles.get(index);
        Object definition = menuBar.definition(title);
        List<MenuItem> items = keymaps.keymapp(definition)
                ? reader.items(definition)
                : List.of(new MenuItem(
                        title.event(),
                        MenuItem.Kind.ACTION,
                        title.label(),
                        definition,
                        definition != NIL,
                        "",
                        MenuItem.Mark.NONE));
        openTitle = index;
        panes.clear();
        push("", items, columnOf(index), 1);
    }

    /** The pane is laid out at once, since a click may be waiting that needs its place. */
    private void push(String title, List<MenuItem> items, int column, int row) {
        MenuPane pane = new MenuPane(title, items, column, row);
        pane.step(1);
        panes.add(pane);
        screen.layOut(pane);
    }

    private MenuPane top() {
        return panes.get(panes.size() - 1);
    }

    private int columnOf(int index) {
        return titles.subList(0, index).stream()
                .mapToInt(title -> CharWidth.of(title.label()) + 1)
                .sum();
    }

    private int titleAt(int column) {
        for (int index = 0; index < titles.size(); index++) {
            if (column < columnOf(index + 1)) return index;
        }
        return -1;
    }
}
